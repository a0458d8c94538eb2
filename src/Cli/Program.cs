using System.CommandLine;
using Sdr1090.Frames;

namespace Sdr1090.Cli;

/// <summary>Lists the commands, runs one, and turns what goes wrong into one line and an exit code.</summary>
internal static class Program
{
    private static int Main(string[] args)
    {
        var root = new RootCommand("A 1090 MHz loopback lab for the ADS-B Aircraft in Distress codes.");

        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            return Fail($"{parsed.Errors[0].Message} See --help.", ExitCode.BadInput);
        }

        try
        {
            return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (BadInputException error)
        {
            return Fail(error.Message, ExitCode.BadInput);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Fail(error.Message, ExitCode.Failure);
        }
    }

    private static int Fail(string cause, int code)
    {
        Console.Error.WriteLine($"sdr1090: {cause.ReplaceLineEndings(" ")}");
        return code;
    }
}
