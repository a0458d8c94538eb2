using System.CommandLine;
using Sdr1090.Radio;

namespace Sdr1090.Cli;

/// <summary><c>devices</c>: the radios that are attached, and what is missing for the others.</summary>
internal static class DevicesCommand
{
    public static Command Create()
    {
        var command = new Subcommand("devices", "List the radios that are attached, and say what must be installed for the others.", "sdr1090 devices");
        command.SetAction(_ => Run());
        return command;
    }

    private static int Run()
    {
        Console.WriteLine($"{"SoapySDR",-9} {SoapyLibrary.Load()}");
        foreach (RadioDriver driver in RadioDriver.All)
        {
            string use = driver is TransmitDriver ? "transmits and receives" : "receives";
            IEnumerable<string> lines = RadioSearch.Find(driver) switch
            {
                null => [$"SoapySDR has no module for it: {driver.HowToInstall}"],
                [] => [$"none found: {RadioSearch.WhyAbsent}"],
                var radios => radios.Select(radio => $"{radio.Name}  ({radio.Label}; {(radio.Busy ? "busy, or not yours to use" : use)})"),
            };
            foreach (string line in lines)
            {
                Console.WriteLine($"{driver.Title,-9} {line}");
            }
        }

        return ExitCode.Done;
    }
}
