#include "ui/import/reading_dialog.h"

#include "core/model/text.h"
#include "ui/common/card.h"
#include "ui/common/labels.h"
#include "ui/import/reading_form.h"
#include "ui/import/reading_preview.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QGuiApplication>
#include <QMessageBox>
#include <QPushButton>
#include <QScreen>
#include <QScrollArea>

namespace hourblock {
namespace {

bool failed(const ImportSource& source) {
    return !source.survey.problem.isEmpty();
}

/// Returns the files that could not be measured.
QList<Skipped> measureSources(QList<ImportSource>& sources, const Progress& progress) {
    QList<Skipped> unmeasured;
    double done = 0;
    for (ImportSource& source : sources) {
        unmeasured += analyseRecords(source.survey.reading.cuts, source.paths.value(0),
                                     {progress.stop, [&](double fraction) {
                                          progress.at((done + fraction) / double(sources.size()));
                                      }});
        ++done;
    }
    // A playlist's files may be on the playout computer only, and the library lists those itself.
    unmeasured.removeIf([](const Skipped& file) { return !QFileInfo::exists(file.source); });
    return unmeasured;
}

/// It asks nothing, so it holds nothing up.
void tellOfUnmeasured(QWidget* parent, const QList<Skipped>& files) {
    auto* box = new QMessageBox(QMessageBox::Information, QGuiApplication::applicationDisplayName(),
                                ReadingDialog::tr("These went in as they are.") + "\n\n" + describe(files),
                                QMessageBox::Ok, parent);
    box->setObjectName("unmeasured");
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setModal(false);
    box->show();
}

} // namespace

ReadingDialog::ReadingDialog(QList<ImportSource> sources, const QString& action, QWidget* parent)
    : QDialog(parent), m_sources(std::move(sources)), m_column(new QVBoxLayout(this)),
      m_chooser(new QComboBox(this)), m_format(new Label({}, &Theme::muted)), m_form(new ReadingForm),
      m_preview(new ReadingPreview), m_status(noteLabel()),
      m_analyse(new QCheckBox(tr("&Measure silence and loudness"))) {
    setObjectName("import");
    resize(QSize(1200, 760).boundedTo(screen()->availableSize() * 0.92));
    m_column->addLayout(makeSourceRow());
    m_column->addLayout(makePanels(), 1);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    m_accept = buttons->button(QDialogButtonBox::Ok);
    m_accept->setText(action);
    connect(buttons, &QDialogButtonBox::accepted, this, &ReadingDialog::measureAndAccept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    m_status->setObjectName("status");
    auto* foot = new QHBoxLayout;
    m_column->addLayout(foot);
    foot->addWidget(m_status, 1);
    foot->addWidget(m_analyse);
    foot->addWidget(buttons);
    m_analyse->setObjectName("analyse");
    m_analyse->setToolTip(tr("Sets each cut's cues and gain from its sound. No file is changed."));
    m_analyse->setChecked(true);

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
    QWidget* before = m_analyse->previousInFocusChain();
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
    bool hasFiles = false;
    for (int index = 0; index < m_sources.size(); ++index) {
        const ImportSource& source = m_sources.at(index);
        const Reading& reading = source.survey.reading;
        m_chooser->setItemText(
            index, tr("%1 · %2").arg(source.name, failed(source) ? tr("not read") : summaryOf(reading.cuts)));
        skipped += failed(source) ? 0 : reading.skipped.size();
        hasFiles = hasFiles || !std::ranges::all_of(reading.cuts, &QString::isEmpty, &Cut::file);
    }
    m_analyse->setVisible(hasFiles);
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

/// Only now, so that the preview does not wait for it and the tick can spare the wait.
void ReadingDialog::measureAndAccept() {
    QList<ImportSource> sources = m_sources;
    QList<Skipped> unmeasured;
    if (m_analyse->isChecked() && !m_analyse->isHidden() &&
        !readWithProgress(
            this, [&](const Progress& progress) { unmeasured = measureSources(sources, progress); },
            tr("Measuring silence and loudness"))) {
        return;
    }
    m_sources.swap(sources);
    accept();
    if (result() != QDialog::Accepted) {
        m_sources.swap(sources);
    } else if (!unmeasured.isEmpty()) {
        tellOfUnmeasured(parentWidget(), unmeasured);
    }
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
