package org.jamespep.james.fax;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;
import org.jamespep.mailets.dispatch.FaxText;

/** Sets the lines of a {@link FaxText} on US Letter sheets. It uses no font of the system's. */
public final class FaxPdf {
  private static final String FONT = "/net/sf/jasperreports/fonts/dejavu/DejaVuSansMono.ttf";
  private static final float WIDTH = PDRectangle.LETTER.getWidth();
  private static final float HEIGHT = PDRectangle.LETTER.getHeight();
  private static final float SIZE = 11;
  private static final float LEADING = 12.5f;
  private static final float MARGIN = 41;
  private static final float FOOTER = 30;

  /** A little under a half, so that the sheet keeps a margin that a fax machine can print. */
  private static final float QUARTER = 0.48f;

  private static final int REPLACEMENT = 0xFFFD;

  private final PDDocument document;
  private final PDType0Font font;
  private final CmapLookup glyphs;

  private FaxPdf(PDDocument document, TrueTypeFont face) throws IOException {
    // Ligatures would break the columns.
    face.setEnableGsub(false);
    this.document = document;
    this.font = PDType0Font.load(document, face, true);
    this.glyphs = face.getUnicodeCmapLookup();
  }

  public static byte[] render(String text, boolean twoColumns) throws IOException {
    try (InputStream file = Objects.requireNonNull(FaxPdf.class.getResourceAsStream(FONT), FONT);
        TrueTypeFont face = new TTFParser().parse(new RandomAccessReadBuffer(file));
        PDDocument document = new PDDocument()) {
      new FaxPdf(document, face).addSheets(text.lines().toList(), twoColumns);
      ByteArrayOutputStream pdf = new ByteArrayOutputStream();
      document.save(pdf);
      return pdf.toByteArray();
    }
  }

  private void addSheets(List<String> lines, boolean twoColumns) throws IOException {
    int pages = (lines.size() + FaxText.LINES_PER_PAGE - 1) / FaxText.LINES_PER_PAGE;
    int perSheet = FaxText.pagesPerSheet(twoColumns);
    for (int first = 0; first < pages; first += perSheet) {
      PDPage sheet = new PDPage(PDRectangle.LETTER);
      document.addPage(sheet);
      try (PDPageContentStream out = new PDPageContentStream(document, sheet)) {
        for (int page = first; page < Math.min(pages, first + perSheet); page++) {
          out.saveGraphicsState();
          if (twoColumns) {
            out.transform(quarter(page - first));
          }
          int from = page * FaxText.LINES_PER_PAGE;
          int to = Math.min(lines.size(), from + FaxText.LINES_PER_PAGE);
          write(lines.subList(from, to), "Page " + (page + 1) + " of " + pages, out);
          out.restoreGraphicsState();
        }
      }
    }
  }

  /** Down the left column, then down the right. */
  private static Matrix quarter(int place) {
    float x = place < 2 ? 0.5f - QUARTER : 0.5f;
    float y = place % 2 == 0 ? 0.5f : 0.5f - QUARTER;
    return new Matrix(QUARTER, 0, 0, QUARTER, x * WIDTH, y * HEIGHT);
  }

  private void write(List<String> lines, String footer, PDPageContentStream out)
      throws IOException {
    out.beginText();
    out.setFont(font, SIZE);
    out.setLeading(LEADING);
    out.newLineAtOffset(MARGIN, HEIGHT - MARGIN - SIZE);
    for (String line : lines) {
      out.showText(drawable(line));
      out.newLine();
    }
    out.setTextMatrix(Matrix.getTranslateInstance(MARGIN, FOOTER));
    out.showText(" ".repeat(FaxText.COLUMNS - footer.length()) + footer);
    out.endText();
  }

  private String drawable(String line) {
    return line.codePoints()
        .map(character -> glyphs.getGlyphId(character) == 0 ? REPLACEMENT : character)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }
}
