namespace Sdr1090.Cli;

/// <summary>What the process tells the script that ran it.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>A check failed or was inconclusive.</summary>
    public const int NotPassed = 1;

    /// <summary>Bad usage or input.</summary>
    public const int BadInput = 2;

    /// <summary>A radio, interlock or I/O failure.</summary>
    public const int Failure = 3;
}
