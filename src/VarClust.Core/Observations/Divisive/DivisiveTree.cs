using VarClust.Groupings;
using VarClust.Observations;
using VarClust.Observations.Divisive;
using VarClust.Results;

namespace VarClust;

/// <summary>A decision tree whose leaves are clusters of rows.</summary>
public sealed class DivisiveTree : ClusterTree
{
    // The root is node 0, and step s (from 0) makes node 2s + 1 for yes and 2s + 2 for no.
    private readonly int[] _stepOfNode;

    internal DivisiveTree(ObservationSubject subject, Recipe recipe, DivisiveStep[] steps, int[] leafOfRow)
        : base(subject, recipe, new(steps.Length + 1, "the tree's leaves"))
    {
        (Steps, LeafOfRow, _stepOfNode) = (steps, leafOfRow, new int[(2 * steps.Length) + 1]);
        Array.Fill(_stepOfNode, int.MaxValue);
        for (int step = 0; step < steps.Length; step++)
            _stepOfNode[steps[step].Node] = step;
    }

    public IReadOnlyList<DivisiveSplit> Splits =>
        field ??= Steps
            .Select((step, i) => new DivisiveSplit(i + 1, Variables[step.Question.Variable], step))
            .ToArray()
            .AsReadOnly();

    internal DivisiveStep[] Steps { get; }

    internal int[] LeafOfRow { get; }

    internal override int LeafCount => Steps.Length + 1;

    private VariableCode[] Variables => Subject.Coding!.Variables;

    public override string ToString() =>
        $"Divisive tree of {ItemCountText} with {Wording.Count(LeafCount, "leaf", "leaves")}";

    /// <summary>The step that splits the node, or null if it is a leaf of the tree cut to this many clusters.</summary>
    internal int? StepAt(int node, int clusterCount) => _stepOfNode[node] < clusterCount - 1 ? _stepOfNode[node] : null;

    /// <summary>The answer that leads to this node from its parent, without categories that earlier answers ruled out.</summary>
    internal string AnswerAt(int node)
    {
        Question question = StepInto(node).Question;
        Condition answer = question.Threshold is null
            ? ConditionsAt(node)[question.Variable]
            : new Condition(Variables[question.Variable]).Narrow(question, node % 2 == 1);
        return answer.ToString();
    }

    internal int[] RowCounts()
    {
        int[] counts = new int[_stepOfNode.Length];
        foreach (int leaf in LeafOfRow)
            counts[leaf]++;
        for (int node = counts.Length - 1; node > 0; node--)
            counts[StepInto(node).Node] += counts[node];
        return counts;
    }

    /// <summary>For each node at or below a cut, its cluster; -1 above the cut.</summary>
    internal int[] ClusterOfNodes(int clusterCount)
    {
        int[] top = Vectors.Sequence(_stepOfNode.Length),
            numbers = [.. Enumerable.Repeat(-1, top.Length)];
        for (int node = (2 * clusterCount) - 1; node < top.Length; node++)
            top[node] = top[StepInto(node).Node];
        for (int row = 0, next = 0; row < LeafOfRow.Length && next < clusterCount; row++)
        {
            if (numbers[top[LeafOfRow[row]]] < 0)
                numbers[top[LeafOfRow[row]]] = next++;
        }

        return Rows.Take(numbers, top);
    }

    internal override int[] Cut(int clusterCount) =>
        Rows.Take(ClusterOfNodes(Math.Min(clusterCount, LeafCount)), LeafOfRow);

    internal override double HeightBelow(int clusterCount) => Steps[clusterCount - 1].Height;

    internal override Partition Split(int clusterCount, Work work)
    {
        var grouping = new Grouping(Cut(CheckedCount(clusterCount)));
        int[] clusters = ClusterOfNodes(clusterCount);
        string[] rules = new string[clusterCount];
        for (int node = 0; node < (2 * clusterCount) - 1; node++)
        {
            work.Check();
            if (StepAt(node, clusterCount) is null)
                rules[clusters[node]] = RuleOf(node);
        }

        return new Partition(
            Subject,
            Recipe,
            grouping,
            new ObservationSummary((ObservationSubject)Subject, grouping, rules, work)
        )
        {
            Tree = this,
        };
    }

    internal int[] Route(Dataset rows, int clusterCount, Work work)
    {
        int[] clusters = ClusterOfNodes(clusterCount),
            found = new int[rows.RowCount];
        work.ForRanges(rows.RowCount, 4096, (start, end) =>
        {
            for (int row = start; row < end; row++)
            {
                int node = 0;
                while (StepAt(node, clusterCount) is int step)
                    node =
                        (2 * step)
                        + (Steps[step].Question.Answer(rows.Columns[Steps[step].Question.Variable], row) ? 1 : 2);
                found[row] = clusters[node];
            }
        });
        return found;
    }

    private DivisiveStep StepInto(int node) => Steps[(node - 1) / 2];

    private string RuleOf(int leaf) => leaf == 0 ? "all rows" : string.Join(" and ", ConditionsAt(leaf).Values);

    private OrderedDictionary<int, Condition> ConditionsAt(int leaf)
    {
        var path = new Stack<int>();
        for (int node = leaf; node > 0; node = StepInto(node).Node)
            path.Push(node);
        var conditions = new OrderedDictionary<int, Condition>();
        foreach (int node in path)
        {
            Question question = StepInto(node).Question;
            conditions.TryAdd(question.Variable, new Condition(Variables[question.Variable]));
            conditions[question.Variable].Narrow(question, node % 2 == 1);
        }

        return conditions;
    }
}
