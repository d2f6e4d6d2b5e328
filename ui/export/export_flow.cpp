#include "ui/export/export_flow.h"

#include "core/broadcast/error.h"
#include "core/broadcast/text.h"
#include "core/formats/write/export.h"
#include "ui/common/labels.h"
#include "ui/document/document.h"

#include <QFileDialog>

namespace hourblock {

void exportSchedule(Document& document, QWidget* parent) {
    QStringList filters;
    for (const Format& format : formats()) {
        filters << format.title + " (*." + format.extension + u')';
    }
    QString chosen;
    const QString path =
        QFileDialog::getSaveFileName(parent, Text::tr("Export"), {}, filters.join(";;"), &chosen);
    try {
        if (!path.isEmpty()) {
            saveFile(path, render(document.schedule(), formats()[filters.indexOf(chosen)].name));
        }
    } catch (const Error& error) {
        showError(parent, Text::tr("Nothing was exported."), messageOf(error));
    }
}

} // namespace hourblock
