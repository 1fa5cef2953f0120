using ExactLoc.Geometry.Algorithms;
using ExactLoc.Geometry.Plane;

namespace ExactLoc.Dominance.TwoCriteria;

/// <summary>The border of the values that some links beat in both criteria: a path that runs down and to the right.</summary>
/// <remarks>It follows the links' lower envelope where that falls to new lows, and is level or upright in between.</remarks>
internal sealed class ParetoCurve
{
    private readonly List<ImageSegment> _edges = [];

    // For each edge a link on the same line, with shorter numbers than crossings have.
    private readonly List<ImageSegment> _lines = [];

    /// <param name="links">At least one link.</param>
    /// <param name="cancellation">Stops the work.</param>
    public ParetoCurve(List<ImageSegment> links, CancellationToken cancellation)
    {
        var segments = new Segment2[links.Count];
        Rational top = links[0].From.Y, right = links[0].To.X;
        for (var k = 0; k < segments.Length; k++)
        {
            segments[k] = new Segment2(links[k].From, links[k].To);
            (top, right) = (Rational.Max(top, links[k].From.Y), Rational.Max(right, links[k].To.X));
        }

        var envelope = Envelope2.LowerWithOneOwner(segments, cancellation);
        var first = envelope.Vertices[0].Point;
        Append(new ImageSegment(first with { Y = top + 1 }, first), null);
        for (int vertex = 0, edge = 0; vertex < envelope.Vertices.Length; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (envelope.Vertices[vertex].Point.Y < End.Y)
                StepTo(envelope.Vertices[vertex].Point);
            if (edge == envelope.Edges.Length || envelope.Edges[edge].Left != vertex)
                continue;
            Descend(envelope.Edges[edge].Shape.Chord, links[envelope.Edges[edge].Owners[0]]);
            edge++;
        }

        StepTo(End with { X = right + 1 });
    }

    /// <summary>
    /// The longest straight stretches, in order. The first is upright and the last level, and both pass all links.
    /// </summary>
    public IReadOnlyList<ImageSegment> Edges => _edges;

    private Point2 End => _edges[^1].To;

    /// <summary>Adds the longest stretches that the path shares with a link that is nowhere below it, in order.</summary>
    public void AddContacts(ImageSegment link, List<Contact> contacts)
    {
        var first = BinarySearch.First(_edges.Count, k => _edges[k].To.X >= link.From.X && _edges[k].To.Y <= link.From.Y);
        var end = BinarySearch.First(_edges.Count, k => _edges[k].From.X > link.To.X || _edges[k].From.Y < link.To.Y);
        if (first < end)
            AddContacts(link, first, end - 1, contacts);
    }

    private static void Add(Contact contact, List<Contact> contacts)
    {
        // A point that ends the contact before, or starts this one, says nothing new.
        if (contacts.Count > 0 && contacts[^1] is var last && last.Stretch.To == contact.Stretch.From)
        {
            if (contact.Stretch.From == contact.Stretch.To)
                return;
            if (last.Stretch.From == last.Stretch.To)
                contacts.RemoveAt(contacts.Count - 1);
        }

        contacts.Add(contact);
    }

    private void AddContacts(ImageSegment link, int first, int last, List<Contact> contacts)
    {
        if (first == last)
        {
            if (SharedWith(link, first) is { } stretch)
                Add(new Contact(link, stretch, first), contacts);
            return;
        }

        if (Predicates.FilteredCross(link.From, link.To, link.From, _edges[last].To with { Y = _edges[first].From.Y }) < 0)
            return;
        var middle = (first + last) / 2;
        AddContacts(link, first, middle, contacts);
        AddContacts(link, middle + 1, last, contacts);
    }

    private ImageSegment? SharedWith(ImageSegment link, int index)
    {
        var (edge, line) = (_edges[index], _lines[index]);
        int start = line.SideOf(link.From), end = line.SideOf(link.To);
        if (start == 0 && end == 0)
        {
            var from = ImageSegment.Compare(link.From, edge.From) < 0 ? edge.From : link.From;
            var to = ImageSegment.Compare(link.To, edge.To) > 0 ? edge.To : link.To;
            return ImageSegment.Compare(from, to) <= 0 ? new ImageSegment(from, to) : null;
        }

        if (start == 0 || end == 0)
            return (start == 0 ? link.From : link.To) is var tip && edge.Spans(tip) ? new ImageSegment(tip, tip) : null;

        // A link that crosses the line can only graze a corner. No link crosses the last line, and the next edge finds its own.
        return start != end && _lines[index + 1] != link && link.SideOf(edge.To) == 0 ? new ImageSegment(edge.To, edge.To) : null;
    }

    // The envelope is closed, so an edge of it never starts below the path's end.
    private void Descend(Segment2 edge, ImageSegment owner)
    {
        if (edge.To.Y >= End.Y)
            return;
        var start = edge.From;
        if (start.Y != End.Y)
            start = owner.From.Lerp(owner.To, (End.Y - owner.From.Y) / (owner.To.Y - owner.From.Y));
        StepTo(start);
        Append(new ImageSegment(start, edge.To), owner);
    }

    private void StepTo(Point2 point)
    {
        if (point.X != End.X)
            Append(new ImageSegment(End, End with { X = point.X }), null);
        if (point.Y != End.Y)
            Append(new ImageSegment(End, point), null);
    }

    private void Append(ImageSegment edge, ImageSegment? line)
    {
        line ??= edge;
        if (_lines.Count > 0 && _lines[^1].SideOf(line.To) == 0 && _lines[^1].SideOf(line.From) == 0)
        {
            _edges[^1] = new ImageSegment(_edges[^1].From, edge.To);
            return;
        }

        _edges.Add(edge);
        _lines.Add(line);
    }
}

/// <summary>A stretch of a link that lies on an edge of the front.</summary>
internal sealed record Contact(ImageSegment Link, ImageSegment Stretch, int Edge);
