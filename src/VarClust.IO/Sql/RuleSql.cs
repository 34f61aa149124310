using VarClust.Observations.Divisive;

namespace VarClust.IO.Sql;

/// <summary>A divisive tree's cluster, as one flat CASE, since databases limit how deeply they nest.</summary>
internal sealed class RuleSql(DivisiveTree tree, SqlSyntax sql)
{
    private readonly SqlCells _cells = new(sql, tree.Subject.Origin);

    public string Cluster(int clusterCount, Work work)
    {
        int[] clusters = tree.ClusterOfNodes(clusterCount);
        string[] branches = new string[clusterCount];
        var open = new Stack<(int Node, string[] Conditions)>([(DivisiveTree.Root, [])]);
        while (open.TryPop(out (int Node, string[] Conditions) path))
        {
            work.Check();
            if (tree.StepAt(path.Node, clusterCount) is int step)
            {
                Question question = tree.Steps[step].Question;
                open.Push((DivisiveTree.NoNode(step), [.. path.Conditions, Condition(question, answer: false)]));
                open.Push((DivisiveTree.YesNode(step), [.. path.Conditions, Condition(question, answer: true)]));
            }
            else
            {
                int cluster = clusters[path.Node];
                branches[cluster] = $"      WHEN {SqlSyntax.Chain(path.Conditions, " AND ")} THEN {cluster + 1}";
            }
        }

        return $"(\n    SELECT CASE\n{string.Join('\n', branches)}\n    END\n{_cells.From()}\n  )";
    }

    private string Condition(Question question, bool answer)
    {
        VariableCode code = tree.Subject.Coding!.Variables[question.Variable];
        bool takesMissing = question.MissingIsYes == answer;
        if (question.Threshold is double threshold)
        {
            string value = _cells.Number(code.Name);
            string comparison = $"{value} {(answer ? "<=" : ">")} {sql.Number(threshold)}";
            return takesMissing ? $"({comparison} OR {value} IS NULL)" : comparison;
        }

        // An unseen category goes with the missing ones, so their side is all that the other side does not list.
        var categories = new SqlCategories(code.Categories, sql);
        string key = _cells.Key(code.Name, categories);
        string[] listed =
        [
            .. Enumerable
                .Range(0, code.Categories.Count)
                .Where(category => question.YesCategories![category] != question.MissingIsYes)
                .SelectMany(categories.KeysOf),
        ];
        if (listed.Length == 0)
            return takesMissing ? "1 = 1" : "1 = 0";
        return $"{key} {(takesMissing ? "NOT IN" : "IN")} {sql.List(listed)}";
    }
}
