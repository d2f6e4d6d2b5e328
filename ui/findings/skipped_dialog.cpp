#include "ui/findings/skipped_dialog.h"

#include "core/formats/read/reading.h"
#include "core/model/text.h"
#include "ui/common/row_list.h"
#include "ui/document/document.h"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QPushButton>

namespace hourblock {

void showSkippedRows(Document& document, QWidget* parent) {
    const QList<Skipped> shown = document.schedule().skipped;
    QDialog dialog(parent);
    dialog.setWindowTitle(Text::tr("Skipped Rows"));
    dialog.resize(760, 360);
    auto* list = new RowList(dialog.windowTitle());
    list->setRows(static_cast<int>(shown.size()), [shown](int row) {
        return Row{.text = describe(shown[row]), .toolTip = describe(shown[row])};
    });
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    buttons->addButton(Text::tr("Clear the &List"), QDialogButtonBox::AcceptRole)->setAutoDefault(false);
    buttons->button(QDialogButtonBox::Close)->setDefault(true);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* column = new QVBoxLayout(&dialog);
    column->addWidget(list);
    column->addWidget(buttons);
    if (dialog.exec() == QDialog::Accepted) {
        // Rows that another program added meanwhile were not seen, so they stay.
        document.editSchedule(Text::tr("clear the skipped rows"), [&](Schedule& schedule, const Progress&) {
            schedule.skipped = schedule.skipped.mid(shown.size());
        });
    }
}

} // namespace hourblock
