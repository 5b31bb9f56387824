package flashate.app.report;

import flashate.app.plot.Plot;

/** A plot, with the name of its SVG file and the caption under it. */
public record Chart(String name, Plot plot, String caption) {}
