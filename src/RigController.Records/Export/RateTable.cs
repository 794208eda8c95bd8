using RigController.Model.Units;
using RigController.Records.Runs;

namespace RigController.Records.Export;

/// <summary>The channels that share a rate, side by side, read some rows at a time.</summary>
internal sealed class RateTable
{
    private const int BatchRows = 4096;

    private readonly StoredRun _run;
    private readonly int[] _numbers;

    private RateTable(StoredRun run, int[] numbers)
    {
        _run = run;
        _numbers = numbers;
        Channels = [.. numbers.Select(number => run.Header.Channels[number])];
    }

    public IReadOnlyList<RunChannel> Channels { get; }

    public double Rate => Channels[0].Rate;

    /// <summary>Such as <c>10Hz</c>.</summary>
    public string Name => $"{Numbers.Format(Rate, 15)}Hz";

    /// <summary>One table for each rate at which anything was logged, slowest first.</summary>
    public static List<RateTable> Of(StoredRun run) =>
    [
        .. Enumerable.Range(0, run.Header.Channels.Count)
            .Where(number => run.Samples(number).Any())
            .GroupBy(number => Numbers.Format(run.Header.Channels[number].Rate, 15))
            .Select(group => new RateTable(run, [.. group]))
            .OrderBy(table => table.Rate),
    ];

    /// <summary>
    /// A row for each moment at which any channel has a sample, in the channels' own units; NaN where one has none.
    /// The arrays are used again for the next batch.
    /// </summary>
    public IEnumerable<(int Count, double[] Times, double[][] Columns)> Batches()
    {
        // Each channel has its own place in the journal, since pre-trigger samples are written out of step with the rest.
        var cursors = Array.ConvertAll(_numbers, number => new Cursor(_run.Samples(number).GetEnumerator()));
        var clock = new SampleClock(Rate, _run.Zero);
        var times = new double[BatchRows];
        var columns = Array.ConvertAll(_numbers, _ => new double[BatchRows]);
        var present = new bool[BatchRows];
        try
        {
            for (long first; (first = cursors.Min(cursor => cursor.Next)) != long.MaxValue;)
            {
                Array.Clear(present);
                for (var column = 0; column < cursors.Length; column++)
                {
                    cursors[column].Fill(first, columns[column], present, Channels[column]);
                }

                var count = 0;
                for (var row = 0; row < BatchRows; row++)
                {
                    if (present[row])
                    {
                        for (var column = 0; count != row && column < columns.Length; column++)
                        {
                            columns[column][count] = columns[column][row];
                        }

                        times[count++] = clock.TimeOf(first + row);
                    }
                }

                yield return (count, times, columns);
            }
        }
        finally
        {
            Array.ForEach(cursors, cursor => cursor.Dispose());
        }
    }

    private sealed class Cursor : IDisposable
    {
        private readonly IEnumerator<SampleBlock> _blocks;
        private ReadOnlyMemory<double> _left;

        public Cursor(IEnumerator<SampleBlock> blocks)
        {
            _blocks = blocks;
            Advance();
        }

        /// <summary>The number of the next sample, or the largest number once there is none.</summary>
        public long Next { get; private set; }

        public void Fill(long first, double[] column, bool[] present, RunChannel channel)
        {
            Array.Fill(column, double.NaN);
            while (Next < first + column.Length)
            {
                var row = Next - first;
                var values = _left.Span[..(int)Math.Min(_left.Length, column.Length - row)];
                for (var i = (int)Math.Clamp(-row, 0, values.Length); i < values.Length; i++)
                {
                    column[row + i] = channel.FromSi(values[i]);
                    present[row + i] = true;
                }

                Next += values.Length;
                _left = _left[values.Length..];
                if (_left.IsEmpty)
                {
                    Advance();
                }
            }
        }

        public void Dispose() => _blocks.Dispose();

        private void Advance() =>
            (Next, _left) = _blocks.MoveNext() ? (_blocks.Current.FirstIndex, _blocks.Current.Values) : (long.MaxValue, default);
    }
}
