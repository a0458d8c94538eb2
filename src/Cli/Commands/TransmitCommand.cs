using System.CommandLine;
using Sdr1090.Lab;

namespace Sdr1090.Cli;

/// <summary><c>transmit</c>: plays a scenario into a load or enclosure, for other equipment to receive.</summary>
internal static class TransmitCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("SCENARIO") { Description = "A scenario file, or the name of a built-in procedure." };
        var command = new Subcommand(
            "transmit",
            "Play a scenario through a HackRF or LimeSDR, into a shielded load only.",
            "sdr1090 transmit samples/distress.yaml --bench samples/bench/hackrf.yaml --shielded")
        {
            file,
        };
        var bench = new BenchInput();
        bench.AddTo(command);
        command.SetAction(parsed =>
        {
            var scenario = Scenario.Load(parsed.GetRequiredValue(file));
            foreach (string warning in scenario.Warnings)
            {
                Terminal.Warn(warning);
            }

            if (bench.Play(parsed, [scenario], needsReceiver: false).Doubt is not { } doubt)
            {
                return ExitCode.Done;
            }

            Terminal.Note($"Inconclusive: {doubt}, so the scenario may not have been played as written.");
            return ExitCode.NotPassed;
        });
        return command;
    }
}
