using Sdr1090.Modem;

namespace Sdr1090.Benchmarks.Scenes;

/// <summary>What lies between a scene's transmitters and its stored samples.</summary>
internal sealed record Impairments
{
    public double SampleRate { get; init; } = SampleRates.Default;

    public SampleFormat Format { get; init; } = SampleFormat.Cu8;

    /// <summary>The noise in 2 MHz.</summary>
    public double NoiseDbfs { get; init; } = -34;

    /// <summary>Where the receiver's tuning puts 1090 MHz.</summary>
    public double CentreHz { get; init; }

    /// <summary>Each transmission's carrier lies anywhere within this much of 1090 MHz.</summary>
    public double OffsetHz { get; init; } = 150e3;

    /// <summary>Whether every pulse starts at a new phase.</summary>
    public bool Incoherent { get; init; }

    /// <summary>The amplitude of one reflection, from 0.1 to 0.8 µs late.</summary>
    public double Echo { get; init; }

    /// <summary>Added to I, over full scale; Q gets half as much.</summary>
    public float DcOffset { get; init; }
}
