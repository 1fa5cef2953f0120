using System.Text;

namespace ExactLoc.Formats.Text;

/// <summary>A file that is written whole or not at all: into a draft beside it, which then takes its name.</summary>
internal sealed class OutputFile
{
    public const int BufferSize = 1 << 15;

    private const int MostLinks = 40;

    private static readonly List<string> Drafts = [];
    private static bool _isAbandoned;

    private readonly string _target;

    private OutputFile(string path) => (Name, _target) = (path, WithoutLinks(Path.GetFullPath(path)));

    /// <summary>UTF-8 without a byte-order mark.</summary>
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <summary>The path as it was given.</summary>
    public string Name { get; }

    /// <summary>Such as <c>.svg</c>, in lower case.</summary>
    public string Extension => ExtensionOf(Name);

    /// <summary>Makes sure that the file can be written, and leaves nothing behind.</summary>
    /// <exception cref="InvalidInputException">It is of an unknown kind, cannot be written, or is one of the inputs.</exception>
    public static OutputFile Check(string path, string[] extensions, IEnumerable<string> inputs)
    {
        if (Array.IndexOf(extensions, ExtensionOf(path)) < 0)
            throw new InvalidInputException($"{path}: the kind is unknown. End the name in {string.Join(", ", extensions)}.");
        try
        {
            var file = new OutputFile(path);
            file.Probe(inputs);
            return file;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refusal(path, fault);
        }
    }

    /// <summary>Removes all drafts and begins no more, for a process that is about to end.</summary>
    public static void AbandonAll()
    {
        lock (Drafts)
        {
            _isAbandoned = true;
            Drafts.ForEach(File.Delete);
        }
    }

    /// <summary>Writes the file as UTF-8. If anything fails, what was there before stays.</summary>
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public void Write(Action<TextWriter> write)
    {
        try
        {
            WithDraft(NewMark(), draft =>
            {
                if (!OperatingSystem.IsWindows() && File.Exists(_target))
                    File.SetUnixFileMode(draft.SafeFileHandle, File.GetUnixFileMode(_target));
                using (var writer = new StreamWriter(draft, Utf8, BufferSize) { NewLine = "\n" })
                    write(writer);
                Guarded(() => File.Move(draft.Name, _target, overwrite: true));
            });
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Refusal(Name, fault);
        }
    }

    private static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    private static string NewMark() => $".{Random.Shared.Next():x8}.part";

    private static InvalidInputException Refusal(string path, Exception fault) => new(
        fault switch
        {
            DirectoryNotFoundException => $"{path}: its folder does not exist. Make the folder, or choose another.",
            UnauthorizedAccessException => $"{path}: you may not write there. Check the permissions, or choose another place.",
            _ => $"{path}: the file cannot be written, and is left as it was. {fault.Message}",
        },
        fault);

    // Part by part, because ".." in a link starts from where the link really is.
    private static string WithoutLinks(string fullPath, int linksFollowed = 0)
    {
        var real = Path.GetPathRoot(fullPath)!;
        foreach (var part in fullPath[real.Length..].Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar]))
        {
            var next = Path.GetFullPath(Path.Join(real, part));
            real = new FileInfo(next).LinkTarget is not { } link ? next
                : linksFollowed < MostLinks ? WithoutLinks(Path.Combine(real, link), linksFollowed + 1)
                : throw new IOException($"The link '{next}' leads in a circle.");
        }

        return real;
    }

    private static void Guarded(Action action)
    {
        lock (Drafts)
        {
            while (_isAbandoned)
                Monitor.Wait(Drafts);
            action();
        }
    }

    private void Probe(IEnumerable<string> inputs)
    {
        if (Directory.Exists(_target) || Path.GetDirectoryName(_target) is "/dev" or "/dev/pts")
            throw new InvalidInputException($"{Name}: this is a folder or a device. Name a file.");

        // The draft shows beside every path to the same file, whatever the mounts and the file system's view of case.
        var mark = NewMark();
        WithDraft(mark, _ =>
        {
            foreach (var input in inputs)
            {
                if (File.Exists(input) && File.Exists(WithoutLinks(Path.GetFullPath(input)) + mark))
                    throw new InvalidInputException($"{Name}: this would replace the input '{input}'. Choose another name.");
            }
        });
        if (File.Exists(_target) && new FileInfo(_target).IsReadOnly)
            throw new UnauthorizedAccessException();
    }

    private void WithDraft(string mark, Action<FileStream> use)
    {
        var path = _target + mark;
        FileStream draft = null!;
        Guarded(() =>
        {
            draft = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
            Drafts.Add(path);
        });
        try
        {
            use(draft);
        }
        finally
        {
            draft.Dispose();
            File.Delete(path);
            Guarded(() => Drafts.Remove(path));
        }
    }
}
