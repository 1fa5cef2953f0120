namespace ExactLoc.Formats.Importing;

/// <summary>The options of an import that apply to a network. Each means what the public member of its name does.</summary>
internal sealed record NetworkOptions(
    string? Network,
    string? Costs,
    string? Nodes,
    ImmutableArray<string> Demand,
    ImmutableArray<CriterionSpec> Specs,
    int? Facilities,
    string? Sites,
    ImmutableArray<string> Existing,
    Trip? Trip,
    bool IsUndirected,
    bool KeepsLargestComponent);

/// <summary>The options of an import that apply to a space. Each means what the public member of its name does.</summary>
internal sealed record SpaceOptions(
    string? Points,
    ImmutableArray<string> Demand,
    ImmutableArray<CriterionSpec> Specs,
    Distance? Distance,
    string? Region,
    ImmutableArray<string> Forbidden);
