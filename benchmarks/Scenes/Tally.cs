using Sdr1090.Frames;

namespace Sdr1090.Benchmarks.Scenes;

/// <summary>A receiver's output against what a scene sent. Frames are matched by their bits, so the receiver needs no clock.</summary>
internal sealed class Tally
{
    private readonly ILookup<string?, bool> _groups;

    public Tally(Scene scene, IReadOnlyList<ReceivedFrame> heard)
    {
        ILookup<Frame, Sent> sent = scene.Sent.ToLookup(entry => entry.Frame);
        var left = heard.CountBy(entry => entry.Frame).ToDictionary();
        _groups = scene.Sent.ToLookup(entry => entry.Group, entry => left.GetValueOrDefault(entry.Frame) > 0 && --left[entry.Frame] >= 0);
        Phantoms = left.Where(entry => !sent.Contains(entry.Key)).Sum(entry => entry.Value);
        Repeats = left.Values.Sum() - Phantoms;
        double[] errors =
        [
            .. from entry in heard
               where entry.Time is not null && sent[entry.Frame].ToArray() is [{ SnrDb: >= 20 }]
               select entry.Time.GetValueOrDefault() - sent[entry.Frame].First().Time,
        ];
        TimeErrorNs = errors.Length == 0 ? null : 1e9 * Math.Sqrt(errors.Average(error => error * error));
    }

    /// <summary>Reports of frames that were never sent.</summary>
    public int Phantoms { get; }

    /// <summary>Reports of a frame beyond the times that it was sent.</summary>
    public int Repeats { get; }

    /// <summary>The RMS error in the arrival times of the frames at 20 dB and above; null if the receiver gave none.</summary>
    public double? TimeErrorNs { get; }

    public int Sent(string group) => _groups[group].Count();

    public int Decoded(string group) => _groups[group].Count(hit => hit);

    public double Share(string group) => (double)Decoded(group) / Sent(group);
}
