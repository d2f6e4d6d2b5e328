#include "ui/export/export_flow.h"

#include "ui/export/export_dialog.h"

#include <QMainWindow>
#include <QStatusBar>

namespace hourblock {
namespace {

void run(Document& document, ExportForm::Target target, QWidget* parent) {
    constexpr int kShownMilliseconds = 10'000;
    ExportDialog dialog(document, target, parent);
    const auto* window = qobject_cast<QMainWindow*>(parent);
    if (dialog.exec() == QDialog::Accepted && window != nullptr) {
        window->statusBar()->showMessage(dialog.outcome(), kShownMilliseconds);
    }
}

} // namespace

void exportSchedule(Document& document, QWidget* parent) {
    run(document, ExportForm::Target::Files, parent);
}

void printSchedule(Document& document, QWidget* parent) {
    run(document, ExportForm::Target::Printer, parent);
}

} // namespace hourblock
