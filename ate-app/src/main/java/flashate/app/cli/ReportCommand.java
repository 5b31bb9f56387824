package flashate.app.cli;

import flashate.app.report.Page;
import flashate.app.report.StudyReport;
import flashate.core.store.Lab;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = "Write a study's bin and life report, which opens offline.",
        footer = "%nExample: ate report flash-2003 --out report")
final class ReportCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The study's name.")
    String studyName;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write index.html in.")
    Path folder;

    @Override
    public void run() {
        try (Lab lab = Lab.open(labFolder)) {
            Path index = folder.resolve(Page.INDEX);
            Page.write(
                    index, StudyReport.read(lab, lab.studies().named(studyName)).page());
            print("Wrote " + index);
        }
    }
}
