package org.qorral.study.internal.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.io.StringWriter;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Draws a figure as an SVG element whose words are text, for a file or a page. */
public final class Svg {
  private static final int WIDTH = 720;
  private static final int HEIGHT = 470;
  private static final int FOOTER_COLUMNS = 118;
  private static final double DATA_ASPECT = 1.9;

  private Svg() {}

  /** The settings stand under the figure, so that they stay with it. */
  public static String of(Figure figure, String settings) {
    System.setProperty("java.awt.headless", "true");
    try {
      Document document =
          DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
      SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
      context.setComment(null);
      context.setPrecision(3);
      // Several figures share a page, where their clip paths need names of their own.
      context.setIDGenerator(
          new SVGIDGenerator() {
            @Override
            public String generateID(String prefix) {
              return super.generateID(figure.name() + "-" + prefix);
            }
          });
      SVGGraphics2D canvas = new SVGGraphics2D(context, false);
      chart(figure, settings).draw(canvas, new Rectangle2D.Double(0, 0, WIDTH, HEIGHT));
      Element root = canvas.getRoot();
      root.setAttribute("width", String.valueOf(WIDTH));
      root.setAttribute("height", String.valueOf(HEIGHT));
      root.setAttribute("viewBox", "0 0 " + WIDTH + " " + HEIGHT);
      root.setAttribute("font-family", "sans-serif");
      root.setAttribute("role", "img");
      root.setAttribute("aria-label", printable(figure.title()));
      Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
      writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      StringWriter text = new StringWriter();
      writer.transform(new DOMSource(root), new StreamResult(text));
      return text + "\n";
    } catch (ParserConfigurationException | TransformerException e) {
      throw new IllegalStateException("the JDK's XML writer failed", e);
    }
  }

  private static JFreeChart chart(Figure figure, String settings) {
    JFreeChart chart;
    if (figure instanceof Figure.HeatMap map) {
      HeatMaps heat = new HeatMaps(map);
      chart = new JFreeChart(null, null, heat.plot(), false);
      chart.addSubtitle(heat.colourBar());
    } else {
      chart = new JFreeChart(null, null, plot(figure), true);
      chart.getLegend().setItemFont(Axes.FONT);
      chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 2, 2, 10));
    }
    chart.setTitle(new TextTitle(printable(figure.title()), Axes.FONT.deriveFont(Font.BOLD, 14f)));
    TextTitle footer =
        // JFreeChart would break a line within a flag or a number.
        new TextTitle(
            printable((figure.note() + " " + settings).strip())
                .replaceAll("(.{1," + FOOTER_COLUMNS + "})( +|$)", "$1\n")
                .strip(),
            Axes.FONT.deriveFont(10f));
    footer.setPosition(RectangleEdge.BOTTOM);
    footer.setHorizontalAlignment(HorizontalAlignment.LEFT);
    footer.setTextAlignment(HorizontalAlignment.LEFT);
    footer.setPaint(new Color(0x444444));
    footer.setPadding(4, 6, 2, 6);
    chart.addSubtitle(0, footer);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(6, 2, 2, 12));
    return chart;
  }

  private static XYPlot plot(Figure figure) {
    if (figure instanceof Figure.Bars bars) {
      return Plots.bars(bars);
    }
    return figure instanceof Figure.Drawing drawing
        ? Plots.drawing(drawing, DATA_ASPECT)
        : Plots.lines(figure, ((Figure.Plot) figure).series());
  }

  /** Without the characters that XML cannot hold. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
  }
}
