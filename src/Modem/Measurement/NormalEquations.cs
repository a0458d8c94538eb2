namespace Sdr1090.Modem.Measurement;

/// <summary>A least-squares problem in a few unknowns, gathered one observation at a time.</summary>
internal sealed class NormalEquations(int size)
{
    /// <summary>The sums of products of the derivatives, and in the last column those with the error.</summary>
    private readonly double[,] _sums = new double[size, size + 1];

    public void Clear() => Array.Clear(_sums);

    public void Add(ReadOnlySpan<double> derivatives, double error)
    {
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
            {
                _sums[row, column] += derivatives[row] * derivatives[column];
            }

            _sums[row, size] += derivatives[row] * error;
        }
    }

    /// <summary>Adds what another problem, solved for its first unknowns, still says about its last ones.</summary>
    public void AddRemainder(NormalEquations solved, double weight)
    {
        int skip = solved._sums.GetLength(0) - size;
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column <= size; column++)
            {
                _sums[row, column] += weight * solved._sums[skip + row, skip + column];
            }
        }
    }

    /// <summary>Solves for the first unknowns with the rest held, by sweeping the matrix in place.</summary>
    public void Solve(int count)
    {
        for (int pivot = 0; pivot < count; pivot++)
        {
            double scale = 1 / Math.Max(_sums[pivot, pivot], 1e-12);
            _sums[pivot, pivot] = 1;
            for (int column = 0; column <= size; column++)
            {
                _sums[pivot, column] *= scale;
            }

            for (int row = 0; row < size; row++)
            {
                if (row == pivot)
                {
                    continue;
                }

                double factor = _sums[row, pivot];
                _sums[row, pivot] = 0;
                for (int column = 0; column <= size; column++)
                {
                    _sums[row, column] -= factor * _sums[pivot, column];
                }
            }
        }
    }

    /// <summary>After <see cref="Solve"/>, the change in an unknown that best explains the errors.</summary>
    public double Solution(int unknown) => _sums[unknown, size];

    /// <summary>After <see cref="Solve"/>, for errors of unit variance.</summary>
    public double Covariance(int one, int other) => _sums[one, other];
}
