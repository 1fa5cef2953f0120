using BenchmarkDotNet.Running;
using ExactLoc.Benchmarks.Ratios;

if (args is ["ratios", .. var suites])
    return RatioSuite.RunAll(suites);
BenchmarkSwitcher.FromAssembly(typeof(RatioSuite).Assembly).Run(args);
return 0;
