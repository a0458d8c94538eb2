using System.Diagnostics;
using System.Text;

namespace Sdr1090.Testing;

/// <summary>What a finished process left.</summary>
public sealed record Outcome(int ExitCode, byte[] Bytes, string Error)
{
    public string Output => Encoding.UTF8.GetString(Bytes);

    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}

/// <summary>A process to run as a user would. One that hangs is killed and fails the test.</summary>
public sealed record Command(string Program, params string[] Arguments)
{
    public byte[] Input { get; init; } = [];

    public string Folder { get; init; } = Repository.Root;

    public Dictionary<string, string> Variables { get; init; } = [];

    public TimeSpan Patience { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>Our own command, from the build beside the calling tests, whose project must reference it.</summary>
    public static Command Sdr1090(params string[] arguments) =>
        new(Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "sdr1090.exe" : "sdr1090"), arguments);

    public Process Start()
    {
        var start = new ProcessStartInfo(Program, Arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in Variables)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    public Outcome Run()
    {
        using Process process = Start();
        using var output = new MemoryStream();
        string error = "";
        Thread[] pumps =
        [
            new(() => process.StandardOutput.BaseStream.CopyTo(output)),
            new(() => error = process.StandardError.ReadToEnd()),
            new(() => Feed(process.StandardInput.BaseStream)),
        ];
        Array.ForEach(pumps, pump => pump.Start());
        bool ended = process.WaitForExit(Patience);
        if (!ended)
        {
            process.Kill(entireProcessTree: true);
        }

        Array.ForEach(pumps, pump => pump.Join());
        return ended
            ? new Outcome(process.ExitCode, output.ToArray(), error)
            : throw new TimeoutException($"{Program} {string.Join(' ', Arguments)} did not end. {error}");
    }

    private void Feed(Stream input)
    {
        try
        {
            using (input)
            {
                input.Write(Input);
            }
        }
        catch (IOException)
        {
            // A program may end without reading all of its input.
        }
    }
}
