package dev.ohmic.reports.internal.lots;

import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.store.Store;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** The files that a lot can be saved as. Each one says so if the lot is simulated. */
public enum LotFormat {
    CSV("cells.csv", "text/csv; charset=utf-8"),
    XLSX("cells.xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    REPORT("report.html", "text/html; charset=utf-8"),
    LABELS("labels.html", "text/html; charset=utf-8");

    private final String fileName;
    private final String mediaType;

    LotFormat(String fileName, String mediaType) {
        this.fileName = fileName;
        this.mediaType = mediaType;
    }

    public String fileName() {
        return fileName;
    }

    public String mediaType() {
        return mediaType;
    }

    /** The Content-Security-Policy that a page must be served with. Absent for a spreadsheet. */
    public Optional<String> pagePolicy() {
        return this == REPORT || this == LABELS ? Optional.of(PrintablePage.POLICY) : Optional.empty();
    }

    /** The file's bytes. Text is in UTF-8. */
    public byte[] write(Lot lot, Store store) {
        return switch (this) {
            case CSV -> CellExport.csv(lot).getBytes(StandardCharsets.UTF_8);
            case XLSX -> CellExport.xlsx(lot);
            case REPORT -> LotReport.html(lot, store).getBytes(StandardCharsets.UTF_8);
            case LABELS -> LabelSheets.html(lot).getBytes(StandardCharsets.UTF_8);
        };
    }
}
