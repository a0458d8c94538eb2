namespace Sdr1090.Recordings;

/// <summary>What the user should know about an input that could still be read: one line each, once each, and not without end.</summary>
internal sealed class Warnings
{
    private const int Most = 50;

    private readonly List<string> _lines = [];

    public IReadOnlyList<string> Lines => _lines;

    public void Add(string line)
    {
        if (_lines.Count < Most && !_lines.Contains(line))
        {
            _lines.Add(line);
        }
    }
}
