#include "ui/import/reading_dialog.h"

#include "core/model/text.h"
#include "ui/common/card.h"
#include "ui/common/labels.h"
#include "ui/import/reading_form.h"
#include "ui/import/reading_preview.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QPushButton>
#include <QScreen>
#include <QScrollArea>

namespace hourblock {
namespace {

bool failed(const ImportSource& source) {
    return !source.survey.problem.isEmpty();
}

} // namespace

ReadingDialog::ReadingDialog(QList<ImportSource> sources, const QString& action, QWidget* parent)
    : QDialog(parent), m_sources(std::move(sources)), m_column(new QVBoxLayout(this)),
      m_chooser(new QComboBox(this)), m_format(new Label({}, &Theme::muted)), m_form(new ReadingForm),
      m_preview(new ReadingPreview), m_status(noteLabel()) {
    setObjectName("import");
    resize(QSize(1200, 760).boundedTo(screen()->availableSize() * 0.92));
    m_column->addLayout(makeSourceRow());
    m_column->addLayout(makePanels(), 1);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    m_accept = buttons->button(QDialogButtonBox::Ok);
    m_accept->setText(action);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    m_status->setObjectName("status");
    auto* foot = new QHBoxLayout;
    m_column->addLayout(foot);
    foot->addWidget(m_status, 1);
    foot->addWidget(buttons);

    m_accept->setFocus();
    if (const auto trouble = std::ranges::find_if(m_sources, failed); trouble != m_sources.end()) {
        m_chooser->setCurrentIndex(static_cast<int>(trouble - m_sources.begin()));
    }
    connect(m_chooser, &QComboBox::currentIndexChanged, this, &ReadingDialog::presentSource);
    connect(m_form, &ReadingForm::edited, this, &ReadingDialog::reread);
    presentSource();
}

QLayout* ReadingDialog::makeSourceRow() {
    for (const ImportSource& source : std::as_const(m_sources)) {
        m_chooser->addItem(source.name);
    }
    m_chooser->setAccessibleName(tr("Source"));
    m_chooser->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    auto* row = new QHBoxLayout;
    if (m_sources.size() > 1) {
        auto* label = new Label(tr("&File"));
        label->setBuddy(m_chooser);
        row->addWidget(label);
        row->addWidget(m_chooser, 1);
    } else {
        m_chooser->hide();
        row->addWidget(headingLabel(fontMetrics().elidedText(m_sources.first().name, Qt::ElideMiddle, 560)),
                       1);
    }
    row->addWidget(m_format);
    return row;
}

QLayout* ReadingDialog::makePanels() {
    auto* scroll = new QScrollArea;
    scroll->setWidget(m_form);
    scroll->setWidgetResizable(true);
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setFocusPolicy(Qt::NoFocus);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroll->setMinimumWidth(fontMetrics().averageCharWidth() * 46);
    m_form->setAutoFillBackground(false);
    scroll->viewport()->setAutoFillBackground(false);
    auto* settings = new Card(tr("How it is read"));
    settings->column()->addWidget(scroll, 1);
    auto* result = new Card;
    result->column()->addWidget(m_preview, 1);

    auto* row = new QHBoxLayout;
    row->addWidget(settings);
    row->addWidget(result, 1);
    return row;
}

void ReadingDialog::addAboveButtons(QLayout* row) {
    m_column->insertLayout(m_column->count() - 1, row);
    QWidget* before = m_accept->parentWidget()->previousInFocusChain();
    for (int index = 0; index < row->count(); ++index) {
        if (QWidget* widget = row->itemAt(index)->widget();
            widget != nullptr && widget->focusPolicy() != Qt::NoFocus) {
            setTabOrder(std::exchange(before, widget), widget);
        }
    }
}

void ReadingDialog::showRefusal(const QString& reason) {
    m_status->setTone(&Theme::bad);
    m_status->setText(reason);
}

void ReadingDialog::reread(const ReadOptions& options) {
    ImportSource changed = m_sources.at(m_chooser->currentIndex());
    changed.options = options;
    if (readWithProgress(this, [&](const Progress& progress) { changed.read(progress); })) {
        m_sources[m_chooser->currentIndex()] = std::move(changed);
    }
    presentSource();
    emit readingChanged();
}

void ReadingDialog::presentSource() {
    const ImportSource& source = m_sources.at(m_chooser->currentIndex());
    const Survey& survey = source.survey;
    m_format->setText(survey.detection.format.isEmpty() ? QString()
                                                        : inputFormat(survey.detection.format).title);
    m_form->present(source.options, survey);
    m_preview->present(source);
    presentTotals();
    if (failed(source) && survey.needs && !isVisible()) {
        m_form->fieldFor(*survey.needs)->setFocus();
    }
}

void ReadingDialog::presentTotals() {
    qsizetype skipped = 0;
    for (int index = 0; index < m_sources.size(); ++index) {
        const ImportSource& source = m_sources.at(index);
        const Reading& reading = source.survey.reading;
        m_chooser->setItemText(
            index, tr("%1 · %2").arg(source.name, failed(source) ? tr("not read") : summaryOf(reading.cuts)));
        skipped += failed(source) ? 0 : reading.skipped.size();
    }
    const qsizetype unread = std::ranges::count_if(m_sources, failed);
    QStringList warnings;
    if (unread > 0 && unread < m_sources.size()) {
        warnings << counted(unread, tr("%1 file could not be read and will be left out."),
                            tr("%1 files could not be read and will be left out."));
    }
    if (skipped > 0) {
        warnings << counted(skipped, tr("%1 row will be skipped."), tr("%1 rows will be skipped."));
    }
    m_status->setTone(&Theme::warning);
    m_status->setText(warnings.join(u' '));
    m_accept->setEnabled(unread < m_sources.size());
    m_accept->setDefault(true);
}

Reading ReadingDialog::reading() const {
    Reading all;
    for (const ImportSource& source : m_sources) {
        all.append(source.survey.reading);
        if (failed(source) && source.survey.reading.skipped.isEmpty()) {
            all.skipped.append({source.name, 0, source.sentence(source.survey.problem)});
        }
    }
    for (Skipped& skipped : all.skipped) {
        skipped.reason = withoutOptionNames(skipped.reason);
    }
    return all;
}

void ReadingDialog::accept() {
    for (const ImportSource& source : std::as_const(m_sources)) {
        source.rememberChoices();
    }
    QDialog::accept();
}

} // namespace hourblock
