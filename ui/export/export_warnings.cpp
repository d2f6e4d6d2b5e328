#include "ui/export/export_warnings.h"

#include "core/formats/write/text/text_table.h"
#include "core/model/text.h"
#include "ui/common/labels.h"

#include <QPlainTextEdit>
#include <QPushButton>

namespace hourblock {
namespace {

void addLine(QTextCursor& cursor, const QString& text, const QColor& colour) {
    if (!cursor.atStart()) {
        cursor.insertBlock();
    }
    QTextCharFormat format;
    format.setForeground(colour);
    cursor.insertText(oneLine(text), format);
}

} // namespace

ExportWarnings::ExportWarnings()
    : m_count(new Label({}, &Theme::muted)), m_text(new QPlainTextEdit),
      m_fill(new QPushButton(tr("Fill to the &Hour First"))),
      m_midnight(new QPushButton(tr("Start Days at Midni&ght"))) {
    m_text->setAccessibleName(tr("Warnings"));
    m_text->setReadOnly(true);
    m_text->setTabChangesFocus(true);
    m_text->setFrameShape(QFrame::NoFrame);
    m_fill->setToolTip(tr("Closes the gaps with the library's programmes and filler. It can be undone."));

    QHBoxLayout* heading = addHeading(tr("Before it can air"));
    heading->insertWidget(1, m_count);
    for (QPushButton* button : {m_fill, m_midnight}) {
        button->setAutoDefault(false);
        heading->addWidget(button);
    }
    column()->addWidget(m_text, 1);
    connect(m_fill, &QPushButton::clicked, this, &ExportWarnings::fillAsked);
    connect(m_midnight, &QPushButton::clicked, this, &ExportWarnings::midnightAsked);
    hide();
}

void ExportWarnings::setWarnings(const QList<ExportWarning>& warnings) {
    constexpr qsizetype kMostDetails = 500;
    m_warnings = warnings;
    const Theme theme = Theme::of(palette());
    const auto addSummary = [&](QTextCursor& cursor, const ExportWarning& warning) {
        addLine(cursor, (warning.isWrong() ? "▲ " : "• ") + warning.summary,
                warning.isWrong() ? theme.warning : theme.text);
    };
    m_text->clear();
    QTextCursor cursor(m_text->document());
    // Every summary first, so that one long list hides no other warning.
    for (const ExportWarning& warning : warnings) {
        addSummary(cursor, warning);
    }
    for (const ExportWarning& warning : warnings) {
        if (warnings.size() > 1 && !warning.details.isEmpty()) {
            addLine(cursor, {}, theme.text);
            addLine(cursor, warning.summary.section(". ", 0, 0, QString::SectionIncludeTrailingSep),
                    theme.text);
        }
        for (const QString& detail : warning.details.mid(0, kMostDetails)) {
            addLine(cursor, "    " + detail, theme.muted);
        }
        if (warning.details.size() > kMostDetails) {
            addLine(cursor, "    " + tr("and %1 more").arg(warning.details.size() - kMostDetails),
                    theme.muted);
        }
    }
    m_text->moveCursor(QTextCursor::Start);

    const auto offers = [&](ExportWarning::Remedy remedy) {
        return std::ranges::count(warnings, remedy, &ExportWarning::remedy) > 0;
    };
    const qsizetype wrong = std::ranges::count_if(warnings, &ExportWarning::isWrong);
    m_count->setText(wrong > 0 ? counted(wrong, tr("%1 warning"), tr("%1 warnings")) : QString());
    m_fill->setVisible(offers(ExportWarning::Remedy::Fill));
    m_midnight->setVisible(offers(ExportWarning::Remedy::StartDaysAtMidnight));
    setVisible(!warnings.isEmpty());
}

} // namespace hourblock
