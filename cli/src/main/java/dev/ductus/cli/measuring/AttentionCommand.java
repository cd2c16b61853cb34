package dev.ductus.cli.measuring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.ExitCode;
import dev.ductus.cli.common.Input;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.document.Point;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.load.PageSources;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.layout.paragraph.ParagraphRegion;
import dev.ductus.models.Recognisers;
import dev.ductus.models.recogniser.paragraph.AttendedLine;
import dev.ductus.models.recogniser.paragraph.ParagraphModel;
import dev.ductus.models.runtime.Device;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import javax.imageio.ImageIO;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ductus attention}. */
@Command(
        name = "attention",
        description = "Draws where the paragraph model looks on an upright page, in a colour for each step.",
        sortOptions = false)
public final class AttentionCommand implements Callable<Integer> {
    private static final int LONGEST_SIDE = 1400;
    private static final float OPACITY = 0.75f;
    /** The hues run from red for the first step to this one, violet, for the last. */
    private static final float LAST_HUE = 0.78f;

    @Parameters(paramLabel = "INPUT", description = "A PDF or an image.")
    private Path input = Path.of("");

    @Option(names = "--out", paramLabel = "FILE", required = true, description = "The PNG to write.")
    private Path out = Path.of("");

    @Option(names = "--page", paramLabel = "N", description = "The page to draw. Default: 1.")
    private int number = 1;

    @Option(names = "--model", paramLabel = "PATH", description = "A paragraph package other than the shipped one.")
    private String model = "paragraph";

    @Option(names = "--force", description = "Replace a file that Ductus did not write, or that has changed since.")
    private boolean force;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws IOException {
        if (Input.real(out).equals(Input.real(input))) {
            throw new ParameterException(command.commandLine(), "--out would overwrite the input");
        }
        GreyImage page;
        try {
            page = page();
        } catch (UnreadableException e) {
            new Console(command, true).reportUnread(input, e);
            return ExitCode.NOT_ALL_READ;
        }
        try (ParagraphModel paragraph = ParagraphModel.load(Recognisers.findPackage(model), Device.CPU)) {
            BufferedImage picture = draw(paragraph, page);
            try (Console console = new Console(command, true);
                    ResultFolder folder = new ResultFolders(UTF_8, console)
                            .forWriting(
                                    Objects.requireNonNull(out.toAbsolutePath().getParent()))) {
                folder.writeFile(
                        String.valueOf(out.getFileName()), "", stream -> ImageIO.write(picture, "png", stream), force);
            }
        }
        return ExitCode.OK;
    }

    private GreyImage page() throws UnreadableException {
        try (PageSource source = PageSources.open(input, new Configuration(Settings.DEFAULTS).inputOptions())) {
            if (number < 1 || number > source.pageCount()) {
                throw new IOException("has no page " + number + "; its last is " + source.pageCount());
            }
            return source.scan(number).image();
        } catch (IOException | RuntimeException e) {
            throw new UnreadableException(input, e);
        }
    }

    private static BufferedImage draw(ParagraphModel paragraph, GreyImage page) {
        GreyImage small = page.within(LONGEST_SIDE);
        BufferedImage picture = new BufferedImage(small.width(), small.height(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = picture.createGraphics();
        graphics.drawImage(small.toBufferedImage(), 0, 0, null);
        graphics.scale((double) small.width() / page.width(), (double) small.height() / page.height());
        for (ParagraphRegion region : ParagraphRegion.of(paragraph, page, Deadline.never())) {
            List<AttendedLine> lines =
                    region.findLines(Integer.parseInt(Setting.MAX_LINES.defaultValue()), Deadline.never());
            for (AttendedLine line : lines) {
                float hue = LAST_HUE
                        * line.step()
                        / Math.max(1, lines.get(lines.size() - 1).step());
                draw(graphics, region, line, Color.getHSBColor(hue, 1, 0.9f));
            }
        }
        graphics.dispose();
        return picture;
    }

    private static void draw(Graphics2D graphics, ParagraphRegion region, AttendedLine line, Color colour) {
        for (int at = 0; at < line.weights().length; at++) {
            int column = line.left() + at % line.columns();
            int row = line.top() + at / line.columns();
            Point from = region.toView(column, row);
            Point to = region.toView(column + 1, row + 1);
            int alpha = Math.round(255 * OPACITY * line.weights()[at]);
            graphics.setColor(new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha));
            graphics.fill(new Rectangle2D.Double(from.x(), from.y(), to.x() - from.x(), to.y() - from.y()));
        }
    }
}
