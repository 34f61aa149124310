using VarClust.Reading.Shaping;

namespace VarClust.Monitoring;

/// <summary>Takes a table of new rows in parts, and keeps none of them.</summary>
internal interface IRowWatcher
{
    /// <summary>Whether it reports a column that is absent or cannot be read, which is otherwise an error.</summary>
    bool BearsBadColumns { get; }

    void Add(Dataset rows, Mismatches mismatches);
}
