#include "ui/stream/cut_dialog.h"

#include "core/broadcast/text.h"
#include "core/formats/read/typed.h"
#include "ui/common/form_dialog.h"

#include <QComboBox>

namespace hourblock {
namespace {

QString requireTitle(const QString& text) {
    if (text.trimmed().isEmpty()) {
        throw Error(Text::tr("a cut needs one"));
    }
    return text.trimmed();
}

} // namespace

std::optional<Cut> askForCut(QWidget* parent, const Cut& cut) {
    FormDialog dialog(parent, Text::tr("Edit Cut"));
    QLineEdit* title = dialog.addText(Text::tr("&Title"), cut.title);
    QLineEdit* length = dialog.addText(Text::tr("&Length"), formatDuration(cut.duration));
    auto* kind = new QComboBox;
    kind->addItems({kindTitle(Kind::Programme), kindTitle(Kind::Commercial), kindTitle(Kind::Filler)});
    kind->setCurrentIndex(static_cast<int>(cut.kind));
    dialog.addField(Text::tr("&Kind"), kind);

    QList<std::pair<QLineEdit*, QString Cut::*>> details;
    for (const auto& [label, member] :
         {std::pair(Text::tr("&Artist"), &Cut::artist), std::pair(Text::tr("A&dvertiser"), &Cut::advertiser),
          std::pair(Text::tr("Cate&gory"), &Cut::category), std::pair(Text::tr("&File"), &Cut::file),
          std::pair(Text::tr("Ca&rt"), &Cut::cart)}) {
        details.emplace_back(dialog.addText(label, cut.*member), member);
    }

    Cut edited = cut;
    const bool accepted = dialog.run([&] {
        edited.title = FormDialog::read(title, requireTitle);
        edited.duration = FormDialog::read(length, [](const QString& text) { return parseDuration(text); });
        edited.kind = static_cast<Kind>(kind->currentIndex());
        for (const auto& [field, member] : details) {
            edited.*member = field->text().trimmed();
        }
    });
    return accepted ? std::optional(edited) : std::nullopt;
}

} // namespace hourblock
