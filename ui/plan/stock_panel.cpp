#include "ui/plan/stock_panel.h"

#include "core/formats/read/library_merge.h"
#include "core/model/text.h"
#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/import/import_flow.h"
#include "ui/stream/cut_dialog.h"

#include <QGridLayout>

namespace hourblock {

StockPanel::StockPanel(const QList<Cut>& library) : m_library(library), m_grid(new QGridLayout(this)) {
    m_grid->setContentsMargins(0, 6, 0, 0);
    m_grid->setColumnStretch(0, 1);
    m_grid->addWidget(headingLabel(tr("From the library")), 0, 0, 1, 2);
    m_programmes = addPile(Kind::Programme, "programmes", tr("Import Songs or Shows"));
    m_filler = addPile(Kind::Filler, "filler", tr("Import Filler"));
    count();
}

Label* StockPanel::addPile(Kind kind, const QString& name, const QString& importTitle) {
    Label* label = noteLabel();
    label->setObjectName(name);
    QToolButton* button =
        actionButton(makeAction(this, tr("Import…"), {}, importTitle, [this, kind, importTitle] {
            const QList<Cut> found = chooseAndRead(this, importTitle, kind);
            m_imported += found;
            mergeIntoLibrary(m_library, found);
            count();
        }));
    button->setAccessibleName(importTitle);
    const int row = m_grid->rowCount();
    m_grid->addWidget(label, row, 0);
    m_grid->addWidget(button, row, 1);
    return label;
}

void StockPanel::count() {
    const auto countOf = [this](Kind kind) {
        return std::ranges::count_if(m_library, [kind](const Cut& cut) {
            return cut.kind == kind && roleOf(cut) != CutRole::FixedEvent;
        });
    };
    const qsizetype programmes = countOf(Kind::Programme);
    const qsizetype filler = countOf(Kind::Filler);
    m_programmes->setTone(programmes > 0 ? &Theme::text : &Theme::warning);
    m_programmes->setText(programmes > 0
                              ? counted(programmes, tr("%1 song or show"), tr("%1 songs and shows"))
                              : tr("No songs or shows yet"));
    m_filler->setTone(filler > 0 ? &Theme::text : &Theme::muted);
    m_filler->setText(filler > 0 ? counted(filler, tr("%1 piece of filler"), tr("%1 pieces of filler"))
                                 : tr("No filler, such as idents that close an hour"));
}

} // namespace hourblock
