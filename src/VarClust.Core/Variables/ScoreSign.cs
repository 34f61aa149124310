namespace VarClust.Variables;

/// <summary>Which way a cluster's score points. A principal component has no sign of its own.</summary>
internal enum ScoreSign
{
    /// <summary>The way of its strongest numeric member.</summary>
    Strongest,

    /// <summary>The way of most of its numeric and ordinal members; on a tie, of the first of them.</summary>
    Majority,

    /// <summary>The way of every member: the score is their mean, and no component.</summary>
    Members,
}
