namespace Sdr1090.Modem;

/// <summary>The windowed sinc behind every filter in the modem, as a function of continuous time.</summary>
/// <param name="Cutoff">The half-amplitude frequency, in cycles a sample.</param>
/// <param name="Reach">The response is zero beyond this many samples from its centre.</param>
/// <param name="Beta">The Kaiser window's parameter: larger is a deeper stop band and a wider transition.</param>
internal readonly record struct Lowpass(double Cutoff, double Reach, double Beta)
{
    /// <summary>The impulse response, whose area is close to 1.</summary>
    public double At(double samples)
    {
        double inside = 1 - (samples * samples / (Reach * Reach));
        if (inside <= 0)
        {
            return 0;
        }

        double sinc = Math.Abs(samples) < 1e-9 ? 2 * Cutoff : double.SinPi(2 * Cutoff * samples) / (Math.PI * samples);
        return sinc * Bessel(Beta * Beta * inside) / Bessel(Beta * Beta);
    }

    /// <summary>The response to a rectangle of height 1 and the given width, centred on time zero.</summary>
    public double Rectangle(double samples, double width)
    {
        // Two-point Gauss quadrature, over pieces of at most half a sample.
        int pieces = (int)Math.Ceiling(2 * width);
        double piece = width / pieces, node = piece / (2 * Math.Sqrt(3)), sum = 0;
        for (int i = 0; i < pieces; i++)
        {
            double centre = samples - (width / 2) + ((i + 0.5) * piece);
            sum += At(centre - node) + At(centre + node);
        }

        return sum * piece / 2;
    }

    /// <summary>The modified Bessel function I0, from the square of its argument.</summary>
    private static double Bessel(double square)
    {
        double sum = 1, term = 1;
        for (int k = 1; term > 1e-9; k++)
        {
            term *= square / (4 * k * k);
            sum += term;
        }

        return sum;
    }
}
