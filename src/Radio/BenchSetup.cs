namespace Sdr1090.Radio;

/// <summary>What keeps the signal in at the far end of the attenuator.</summary>
public enum Termination
{
    /// <summary>Coaxial cable all the way, into a load or a receiver's input.</summary>
    Load,

    /// <summary>A closed RF enclosure.</summary>
    Enclosure,
}

/// <summary>The transmitting radio of a bench.</summary>
/// <param name="Device"><c>driver=hackrf</c> or <c>driver=lime</c>, and <c>,serial=NUMBER</c> if several are attached.</param>
public sealed record TransmitterSetup(string Device)
{
    /// <summary>Samples a second, from 8 to 20 million; null for 8 million.</summary>
    public double? SampleRate { get; init; }

    /// <summary>A limit on the gain, which can only be lower than that of the level budget; null for the budget's.</summary>
    public double? MaxGainDb { get; init; }

    /// <summary>How fast the radio's crystal runs, in parts per million.</summary>
    public double Ppm { get; init; }
}

/// <summary>A receiving radio.</summary>
/// <param name="Device"><c>driver=rtlsdr</c>, <c>hackrf</c> or <c>lime</c>, and <c>,serial=NUMBER</c> if several are attached.</param>
public sealed record ReceiverSetup(string Device)
{
    /// <summary>Samples a second; null for 2.4 million on an RTL-SDR and 8 million on the others.</summary>
    public double? SampleRate { get; init; }

    /// <summary>The gain; null for the high gain at which a bench first listens. On a bench it may be at most 20 dB lower.</summary>
    public double? GainDb { get; init; }

    /// <summary>How fast the radio's crystal runs, in parts per million.</summary>
    public double Ppm { get; init; }
}

/// <summary>The radios of a bench, and what their operator declares about the path between them.</summary>
/// <param name="Transmitter">The radio that sends.</param>
/// <param name="Receiver">The radio that reads the signal back. Only a HackRF may transmit without one.</param>
/// <param name="AttenuationDb">The fixed attenuation at the transmitter's connector: at least 30 dB.</param>
/// <param name="Termination">Where the path ends.</param>
public sealed record BenchSetup(TransmitterSetup Transmitter, ReceiverSetup? Receiver, double AttenuationDb, Termination Termination);
