namespace Sdr1090.Testing;

/// <summary>Finds files in the checkout, and in the optional folder of other people's recordings beside it.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string File(string relative) => Path.Combine(Root, relative);

    /// <summary>A recording in <c>../shared/real</c>. A test that reads one is a <see cref="RealDataFactAttribute"/>.</summary>
    public static string Real(string name) => Path.GetFullPath(Path.Combine(Root, "..", "shared", "real", name));

    /// <summary>The full path of a program on PATH, or null.</summary>
    public static string? FindProgram(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(System.IO.File.Exists);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "Sdr1090.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests are not inside a checkout.");
        }

        return folder.FullName;
    }
}
