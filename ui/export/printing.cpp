#include "ui/export/printing.h"

#include "core/model/error.h"
#include "core/model/text.h"
#include "ui/common/background.h"

#include <QPainter>
#include <QPrintDialog>
#include <QPrinter>

namespace hourblock {
namespace {

/// The pages that the print dialog chose, in its order, with the copies that the printer cannot make itself.
QList<qsizetype> chosenPages(const QPrinter& printer, const Booklet& booklet) {
    QList<qsizetype> pages;
    for (int page = 0; page < booklet.pages.size(); ++page) {
        if (printer.pageRanges().isEmpty() || printer.pageRanges().contains(page + 1)) {
            pages.append(page);
        }
    }
    if (pages.isEmpty()) {
        throw Error(Text::tr("The printout ends with page %1.").arg(booklet.pages.size()));
    }
    if (printer.pageOrder() == QPrinter::LastPageFirst) {
        std::ranges::reverse(pages);
    }
    QList<qsizetype> copies;
    for (int copy = printer.supportsMultipleCopies() ? 1 : printer.copyCount(); copy > 0; --copy) {
        copies += pages;
    }
    return copies;
}

void paintPages(QPrinter& printer, const Booklet& booklet, const QList<qsizetype>& pages,
                const Progress& progress) {
    QPainter painter;
    if (!painter.begin(&printer)) {
        throw Error(Text::tr("The printer does not take the job."));
    }
    for (qsizetype at = 0; at < pages.size(); ++at) {
        if (progress.stop.stop_requested()) {
            printer.abort();
        }
        progress.at(double(at) / double(pages.size()));
        if (at > 0) {
            printer.newPage();
        }
        booklet.paint(painter, pages[at], printer.pageLayout().fullRectPixels(printer.resolution()));
    }
    if (!painter.end() || printer.printerState() == QPrinter::Error) {
        throw Error(Text::tr("The printer reports an error."));
    }
}

} // namespace

qsizetype printPages(QWidget* parent, Schedule schedule, ExportChoice choice) {
    QPrinter printer(QPrinter::HighResolution);
    printer.setDocName(schedule.name);
    if (QPrintDialog(&printer, parent).exec() != QDialog::Accepted) {
        return 0;
    }
    if (!printer.outputFileName().isEmpty()) {
        requireReplaceable(printer.outputFileName());
    }
    // The pages have margins of their own.
    printer.setFullPage(true);
    choice.options.paper = printer.pageLayout().fullRectPoints().size();
    QList<qsizetype> pages;
    runWithProgress(parent, Text::tr("Printing"), [&](const Progress& progress) {
        const Booklet booklet = previewExport(schedule, *choice.format, choice.options, progress).pages;
        pages = chosenPages(printer, booklet);
        paintPages(printer, booklet, pages, progress);
    });
    return pages.size();
}

} // namespace hourblock
