using System.CommandLine;
using Sdr1090.Frames;

namespace Sdr1090.Cli;

/// <summary>
/// An option with a value of our own syntax. To the parser it is text: an <c>Option&lt;double?&gt;</c> and its like would be
/// compiled anew at every start.
/// </summary>
internal sealed class ValueOption<T> : Option<string>
    where T : struct
{
    private readonly Func<string, T> _parse;

    /// <param name="name">With its dashes.</param>
    /// <param name="placeholder">What stands for the value in the help.</param>
    /// <param name="description">One sentence.</param>
    /// <param name="parse">Throws <see cref="BadInputException"/> for a bad value.</param>
    public ValueOption(string name, string placeholder, string description, Func<string, T> parse)
        : base(name) => (HelpName, Description, _parse) = (placeholder, description, parse);

    /// <summary>The value, or null if the option was not given.</summary>
    /// <exception cref="BadInputException">The value is bad.</exception>
    public T? Read(ParseResult parsed)
    {
        try
        {
            return parsed.GetValue(this) is { } text ? _parse(text) : null;
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"{Name}: {error.Message}", error);
        }
    }
}
