using System.Numerics;
using System.Runtime.CompilerServices;
using static Sdr1090.Modem.Reception.Lanes;

namespace Sdr1090.Modem.Reception;

/// <summary>
/// Finds a receiver's DC offset from short probes that hold only noise. A plain mean would not do:
/// a frame on a centred carrier has a mean of half its pulse height.
/// </summary>
internal sealed class DcOffset(SampleFormat format)
{
    private const int Probes = 48, Length = 32;

    private readonly Rows _samples = new(2, Length);
    private readonly float[] _meanI = new float[Probes], _meanQ = new float[Probes], _spread = new float[Probes];

    [MethodImpl(Hot)]
    public (float I, float Q) Estimate(ReadOnlySpan<byte> bytes)
    {
        int size = SampleConverter.BytesPerSample(format), room = (bytes.Length / size) - Length;
        if (room < 0)
        {
            return default;
        }

        for (int probe = 0; probe < Probes; probe++)
        {
            Unpacker.Unpack(bytes.Slice(probe * room / (Probes - 1) * size, Length * size), format, default, _samples.Span(0), _samples.Span(1));
            Measure(probe);
        }

        float quiet = 2 * Ranks.Select(_spread, Probes / 8);
        int count = 0;
        for (int probe = 0; probe < Probes; probe++)
        {
            if (_spread[probe] <= quiet)
            {
                count++;
            }
            else
            {
                _meanI[probe] = _meanQ[probe] = float.MaxValue;
            }
        }

        return float.IsFinite(quiet) ? (Ranks.Select(_meanI, count / 2), Ranks.Select(_meanQ, count / 2)) : default;
    }

    [MethodImpl(Inline)]
    private void Measure(int probe)
    {
        ref float i = ref _samples[0], q = ref _samples[1];
        V sumI = V.Zero, sumQ = V.Zero, ii = V.Zero, qq = V.Zero, iq = V.Zero;
        for (int n = 0; n < Length; n += V.Count)
        {
            (sumI, sumQ) = (sumI + i.At(n), sumQ + q.At(n));
        }

        (_meanI[probe], _meanQ[probe]) = (Vector.Sum(sumI) / Length, Vector.Sum(sumQ) / Length);
        for (int n = 0; n < Length; n += V.Count)
        {
            V x = i.At(n) - new V(_meanI[probe]), y = q.At(n) - new V(_meanQ[probe]);
            (ii, qq, iq) = (Fma(x, x, ii), Fma(y, y, qq), Fma(x, y, iq));
        }

        // Noise spreads evenly around its mean, while pulses spread along a line. So may rounding, by up to half a step.
        double spread = Vector.Sum(ii + qq), along = Vector.Sum(ii - qq), across = 2 * Vector.Sum(iq);
        bool rounding = format != SampleFormat.Cf32 && spread <= Length / 2;
        _spread[probe] = rounding || (along * along) + (across * across) <= 0.4 * spread * spread ? (float)spread : float.MaxValue;
    }
}
