namespace VarClust.IO.Pictures;

/// <summary>A rectangle of a picture, in pixels.</summary>
internal readonly record struct Area(double Left, double Top, double Width, double Height)
{
    public double Right => Left + Width;

    public double Bottom => Top + Height;

    public static Area Around((double X, double Y) centre, double width, double height) =>
        new(centre.X - (width / 2), centre.Y - (height / 2), width, height);

    public bool Meets(Area other) =>
        Left < other.Right && other.Left < Right && Top < other.Bottom && other.Top < Bottom;

    public bool Holds(Area other) =>
        Left <= other.Left && other.Right <= Right && Top <= other.Top && other.Bottom <= Bottom;
}
