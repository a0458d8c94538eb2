using Sdr1090.Frames;
using Sdr1090.Modem;

namespace Sdr1090.Recordings;

/// <summary>What the caller knows about a recording, which overrides its metadata, and which part of it to read.</summary>
public sealed record RecordingOptions
{
    /// <summary>Samples a second. If neither this nor the file says, it is worked out from the samples.</summary>
    public double? SampleRate { get; init; }

    /// <summary>How a raw file stores its samples. If neither this nor its name says, it is worked out from the samples.</summary>
    public SampleFormat? Format { get; init; }

    /// <summary>Where the receiver was tuned. If neither this nor the file says, 1090 MHz.</summary>
    public double? CentreFrequencyHz { get; init; }

    /// <summary>Seconds to pass over. Frames keep the times that they have in the whole recording.</summary>
    /// <exception cref="BadInputException">The value is negative.</exception>
    public double Start { get; init => field = value >= 0 ? value : throw new BadInputException("the start must not be negative"); }

    /// <summary>Seconds to read; null reads to the end.</summary>
    /// <exception cref="BadInputException">The value is not positive.</exception>
    public double? Duration { get; init => field = value is null or > 0 ? value : throw new BadInputException("the duration must be more than 0 s"); }

    /// <summary>Which recording of a SigMF archive to read; by default the first that holds 1090 MHz.</summary>
    public string? ArchiveMember { get; init; }

    /// <summary>See <see cref="DemodulatorOptions.Deep"/>.</summary>
    public bool Deep { get; init; }

    /// <summary>See <see cref="DemodulatorOptions.Threads"/>.</summary>
    public int Threads { get; init; } = 1;

    internal double End => Start + (Duration ?? double.PositiveInfinity);
}
