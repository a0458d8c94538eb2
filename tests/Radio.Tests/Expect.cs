namespace Sdr1090.Radio.Tests;

internal static class Expect
{
    public static void Exit(int code, Outcome outcome) =>
        Assert.True(outcome.ExitCode == code, $"Exit {outcome.ExitCode}, not {code}.\n{outcome.Output}\n{outcome.Error}");

    /// <summary>The command ended with this code, and its last line names the cause.</summary>
    public static void Error(int code, string cause, Outcome outcome)
    {
        Exit(code, outcome);
        string last = outcome.Error.TrimEnd().Split('\n')[^1];
        Assert.StartsWith("sdr1090: ", last);
        Assert.Contains(cause, last);
    }
}
