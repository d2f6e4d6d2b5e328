#include "ui/import/reading_preview.h"

#include "core/formats/read/plain_table.h"
#include "core/model/text.h"
#include "ui/common/labels.h"
#include "ui/common/row_list.h"
#include "ui/common/tables.h"
#include "ui/library/cut_fields.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QTabWidget>

namespace hourblock {

class ReadingPreview::CutModel : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void setCuts(const QList<Record>& cuts) {
        beginResetModel();
        m_cuts = cuts;
        m_fields = fieldsUsed(cuts);
        endResetModel();
    }

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_cuts.size());
    }
    int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_fields.size());
    }

    QVariant data(const QModelIndex& index, int role) const override {
        const Record& cut = m_cuts[index.row()];
        const Field field = m_fields[index.column()];
        switch (role) {
        case Qt::DisplayRole:
            return padded(field,
                          field == Field::Kind ? kindTitle(cut.kind) : fieldText(cut, field).simplified());
        case Qt::ToolTipRole:
            return plainToolTip(describeCut(cut));
        case Qt::TextAlignmentRole:
            return alignmentOf(field);
        default:
            return {};
        }
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal || section >= m_fields.size()) {
            return {};
        }
        if (role == Qt::TextAlignmentRole) {
            return alignmentOf(m_fields[section]);
        }
        return role == Qt::DisplayRole ? padded(m_fields[section], fieldTitle(m_fields[section]))
                                       : QVariant();
    }

private:
    /// Keeps the right-aligned durations off the next column.
    static QString padded(Field field, const QString& text) {
        return field == Field::Length ? text + u'\u2003' : text;
    }

    static int alignmentOf(Field field) {
        return (Qt::AlignVCenter | (field == Field::Length ? Qt::AlignRight : Qt::AlignLeft)).toInt();
    }

    QList<Record> m_cuts;
    QList<Field> m_fields;
};

ReadingPreview::ReadingPreview()
    : m_summary(headingLabel({})), m_problem(noteLabel({}, &Theme::bad)), m_notes(noteLabel()),
      m_tabs(new QTabWidget), m_cuts(new QTableView), m_model(new CutModel(this)),
      m_skipped(new RowList(tr("Skipped rows"))) {
    m_summary->setObjectName("summary");
    m_problem->setObjectName("problem");
    m_notes->setObjectName("notes");
    m_cuts->setAccessibleName(tr("Cuts"));
    m_cuts->setModel(m_model);
    makeCalm(*m_cuts);
    m_cuts->horizontalHeader()->setResizeContentsPrecision(50);

    m_skipped->setHint(tr("No row was skipped."));
    m_tabs->setAccessibleName(tr("Preview"));
    m_tabs->setDocumentMode(true);
    m_tabs->addTab(m_cuts, {});
    m_tabs->addTab(m_skipped, {});

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(m_summary);
    column->addWidget(m_problem);
    column->addWidget(m_notes);
    column->addWidget(m_tabs, 1);
}

void ReadingPreview::presentMessages(const ImportSource& source) {
    const Survey& survey = source.survey;
    QStringList notes;
    if (source.remembered) {
        notes.append(tr("It starts from the choices that you last made for this header."));
    }
    for (const QString& note : survey.reading.notes) {
        notes.append(source.sentence(note));
    }
    m_summary->setText(summaryOf(survey.reading.cuts));
    m_problem->setText(source.sentence(survey.problem));
    m_problem->setVisible(!survey.problem.isEmpty());
    m_notes->setText(notes.join(u'\n'));
    m_notes->setVisible(!notes.isEmpty());
}

void ReadingPreview::present(const ImportSource& source) {
    const Reading& reading = source.survey.reading;
    presentMessages(source);
    m_model->setCuts(reading.cuts);
    for (int column = 0; column < m_model->columnCount({}); ++column) {
        m_cuts->resizeColumnToContents(column);
        m_cuts->setColumnWidth(
            column, std::min(m_cuts->columnWidth(column) + 8, fontMetrics().averageCharWidth() * 28));
    }
    // Among few columns, the title takes the room that is left.
    m_cuts->horizontalHeader()->setSectionResizeMode(
        0, m_model->columnCount({}) <= 4 ? QHeaderView::Stretch : QHeaderView::Interactive);
    m_skipped->setRows(static_cast<int>(reading.skipped.size()), [skipped = reading.skipped](int row) {
        const Skipped& each = skipped[row];
        const QString reason = withoutOptionNames(each.reason);
        return Row{.lead = each.line > 0 ? tr("Line %1").arg(each.line) : QString(),
                   .text = reason,
                   .toolTip = reason};
    });
    m_tabs->setTabText(0, tr("Cuts (%1)").arg(reading.cuts.size()));
    m_tabs->setTabText(1, tr("S&kipped (%1)").arg(reading.skipped.size()));
    m_tabs->setCurrentIndex(reading.cuts.isEmpty() && !reading.skipped.isEmpty() ? 1 : 0);
}

} // namespace hourblock
