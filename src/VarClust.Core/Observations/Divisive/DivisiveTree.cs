using VarClust.Groupings;
using VarClust.Observations;
using VarClust.Observations.Divisive;
using VarClust.Results;

namespace VarClust;

/// <summary>A decision tree whose leaves are clusters of rows.</summary>
public sealed class DivisiveTree : ClusterTree, IRowRules
{
    /// <summary>Step s, counted from 0, makes node 2s + 1 for yes and 2s + 2 for no.</summary>
    internal const int Root = 0;

    private const int NeverSplit = int.MaxValue;
    private const int NoCluster = -1;
    private const int RowsPerTask = 4096;

    private readonly ObservationSubject _rows;
    private readonly int[] _stepOfNode;

    internal DivisiveTree(ObservationSubject subject, Recipe recipe, DivisiveStep[] steps, int[] leafOfRow)
        : base(subject, recipe, new(steps.Length + 1, "the tree's leaves"))
    {
        _rows = subject;
        Steps = steps;
        LeafOfRow = leafOfRow;
        _stepOfNode = new int[NodeCount(LeafCount)];
        Array.Fill(_stepOfNode, NeverSplit);
        for (int step = 0; step < steps.Length; step++)
            _stepOfNode[steps[step].Node] = step;
    }

    public IReadOnlyList<DivisiveSplit> Splits =>
        field ??= Steps
            .Select(
                (step, i) =>
                    new DivisiveSplit(i + 1, Variables[step.Question.Variable], step, NewCondition(step.Question))
            )
            .ToArray()
            .AsReadOnly();

    internal DivisiveStep[] Steps { get; }

    internal int[] LeafOfRow { get; }

    internal override int LeafCount => Steps.Length + 1;

    // The leaves hold many rows each, so even the finest cut can change.
    internal override int FinestUncertainCount => LeafCount;

    internal override IRowRules Rules => this;

    internal IEnumerable<string> VariableNames => Variables.Select(variable => variable.Name);

    private VariableCode[] Variables => _rows.Coding.Variables;

    public override string ToString() =>
        $"Divisive tree of {ItemCountText} with {Wording.Count(LeafCount, "leaf", "leaves")}";

    internal static int YesNode(int step) => (2 * step) + 1;

    internal static int NoNode(int step) => (2 * step) + 2;

    internal static bool IsYes(int node) => node % 2 == 1;

    /// <summary>The step that splits the node, or null if it is a leaf of the tree cut to this many clusters.</summary>
    internal int? StepAt(int node, int clusterCount) => _stepOfNode[node] < clusterCount - 1 ? _stepOfNode[node] : null;

    /// <summary>
    /// The answer that leads here from the parent, without categories that earlier answers ruled out.
    /// </summary>
    internal string AnswerAt(int node)
    {
        Question question = StepInto(node).Question;
        Condition answer = question.Threshold is null
            ? ConditionsAt(node)[question.Variable]
            : NewCondition(question).Narrow(question, IsYes(node));
        return answer.ToString();
    }

    internal string VariableAskedFor(int node) => Variables[StepInto(node).Question.Variable].Name;

    /// <summary>All the conditions that lead from the root to this node.</summary>
    internal string RuleOf(int node) => node == Root ? "all rows" : string.Join(" and ", ConditionsAt(node).Values);

    /// <summary>For each node, its rows, or those of them that pass a test.</summary>
    internal int[] RowCounts(Func<int, bool>? passes = null)
    {
        int[] counts = new int[_stepOfNode.Length];
        for (int row = 0; row < LeafOfRow.Length; row++)
            counts[LeafOfRow[row]] += passes?.Invoke(row) == false ? 0 : Subject.SizeOf([row]);
        for (int node = counts.Length - 1; node > Root; node--)
            counts[ParentOf(node)] += counts[node];
        return counts;
    }

    /// <summary>For each node at or below a cut, its cluster; -1 above the cut.</summary>
    internal int[] ClusterOfNodes(int clusterCount)
    {
        int[] ancestorAtCut = Vectors.Sequence(_stepOfNode.Length);
        for (int node = NodeCount(clusterCount); node < ancestorAtCut.Length; node++)
            ancestorAtCut[node] = ancestorAtCut[ParentOf(node)];

        // Clusters are numbered in order of their first row.
        int[] clusterOf = new int[ancestorAtCut.Length];
        Array.Fill(clusterOf, NoCluster);
        int numbered = 0;
        for (int row = 0; row < LeafOfRow.Length && numbered < clusterCount; row++)
        {
            int node = ancestorAtCut[LeafOfRow[row]];
            if (clusterOf[node] == NoCluster)
                clusterOf[node] = numbered++;
        }

        return Rows.Take(clusterOf, ancestorAtCut);
    }

    internal override int[] Cut(int clusterCount) =>
        Rows.Take(ClusterOfNodes(Math.Min(clusterCount, LeafCount)), LeafOfRow);

    internal override double HeightBelow(int clusterCount) => Steps[clusterCount - 1].Height;

    internal override Partition Split(int clusterCount, Work work)
    {
        Grouping grouping = GroupingAt(CheckedCount(clusterCount));
        int[] clusters = ClusterOfNodes(clusterCount);
        string[] rules = new string[clusterCount];
        for (int node = Root; node < NodeCount(clusterCount); node++)
        {
            work.Check();
            if (StepAt(node, clusterCount) is null)
                rules[clusters[node]] = RuleOf(node);
        }

        var summary = new ObservationSummary(_rows, grouping, rules, work);
        return new Partition(Subject, Recipe, grouping, summary) { Tree = this };
    }

    HashSet<int> IRowRules.VariablesAsked(int clusterCount) =>
        [.. Steps.Take(clusterCount - 1).Select(step => step.Question.Variable)];

    int[] IRowRules.Route(Dataset rows, int clusterCount, Work work)
    {
        int[] clusters = ClusterOfNodes(clusterCount);
        int[] found = new int[rows.RowCount];
        work.ForRanges(rows.RowCount, RowsPerTask, (start, end) =>
        {
            for (int row = start; row < end; row++)
            {
                int node = Root;
                while (StepAt(node, clusterCount) is int step)
                {
                    Question question = Steps[step].Question;
                    node = question.Answer(rows.Columns[question.Variable], row) ? YesNode(step) : NoNode(step);
                }

                found[row] = clusters[node];
            }
        });
        return found;
    }

    private static int NodeCount(int leafCount) => (2 * leafCount) - 1;

    // A rule names the transform, since its threshold is in those units.
    private Condition NewCondition(Question question)
    {
        VariableCode variable = Variables[question.Variable];
        return new(variable with { Name = Subject.Origin.Transform?.Label(variable.Name) ?? variable.Name });
    }

    private DivisiveStep StepInto(int node) => Steps[(node - 1) / 2];

    private int ParentOf(int node) => StepInto(node).Node;

    private OrderedDictionary<int, Condition> ConditionsAt(int leaf)
    {
        var path = new Stack<int>();
        for (int node = leaf; node > Root; node = ParentOf(node))
            path.Push(node);
        var conditions = new OrderedDictionary<int, Condition>();
        foreach (int node in path)
        {
            Question question = StepInto(node).Question;
            conditions.TryAdd(question.Variable, NewCondition(question));
            conditions[question.Variable].Narrow(question, IsYes(node));
        }

        return conditions;
    }
}
