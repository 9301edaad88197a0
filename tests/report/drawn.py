"""Reads back what a plot has drawn."""


def named(artists, label):
    return [artist for artist in artists if artist.get_label() == label]


def rectangles(ax, label):
    return [path.get_extents() for c in named(ax.collections, label) for path in c.get_paths()]


def bars(ax, label):
    """The start, end and lane of each."""
    return sorted((box.x0, box.x1, round((box.y0 + box.y1) / 2)) for box in rectangles(ax, label))


def corners(ax, label):
    return sorted(tuple(box.extents.round(6)) for box in rectangles(ax, label))


def area(ax, label):
    return sum(box.width * box.height for box in rectangles(ax, label))


def texts(ax):
    return [text.get_text() for text in ax.texts]


def legend(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]
