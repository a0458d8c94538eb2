using Xunit;

namespace Sdr1090.Testing;

/// <summary>Why a test cannot run on this machine, or null if it can.</summary>
public static class Conditions
{
    /// <summary>CI installs every tool, so there a missing one fails its tests instead of skipping them.</summary>
    public static bool ToolsRequired => Environment.GetEnvironmentVariable("SDR1090_REQUIRE_TOOLS") == "1";

    public static string? RealData => Directory.Exists(Repository.Real(".")) ? null : "The real recordings (../shared/real) are absent.";

    public static string? Program(string name) => ToolsRequired || Repository.FindProgram(name) is not null ? null : $"{name} is not on PATH.";
}

/// <summary>A test that reads other people's recordings.</summary>
public sealed class RealDataFactAttribute : FactAttribute
{
    public RealDataFactAttribute() => Skip = Conditions.RealData;
}

/// <summary>A theory that reads other people's recordings.</summary>
public sealed class RealDataTheoryAttribute : TheoryAttribute
{
    public RealDataTheoryAttribute() => Skip = Conditions.RealData;
}

/// <summary>A test that runs another program.</summary>
public sealed class ProgramFactAttribute : FactAttribute
{
    public ProgramFactAttribute(string program) => Skip = Conditions.Program(program);
}

/// <summary>A theory that runs another program.</summary>
public sealed class ProgramTheoryAttribute : TheoryAttribute
{
    public ProgramTheoryAttribute(string program) => Skip = Conditions.Program(program);
}
