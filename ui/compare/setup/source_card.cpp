#include "ui/compare/setup/source_card.h"

#include "core/formats/read/reading.h"
#include "core/model/error.h"
#include "core/model/station.h"
#include "core/model/text.h"
#include "core/packing/random_streams.h"
#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/compare/setup/recipe_form.h"
#include "ui/compare/study.h"
#include "ui/compare/wording.h"
#include "ui/document/document.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QFileDialog>
#include <QInputDialog>
#include <QScrollArea>
#include <QStandardItemModel>

namespace hourblock {
namespace {

// The entries that are no generator's name.
constexpr auto kSchedule = "*schedule";
constexpr auto kTyped = "*typed";
constexpr auto kFile = "*file";

QStringList toQStrings(const std::vector<std::string>& names) {
    QStringList list;
    for (const std::string& name : names) {
        list << toQString(name);
    }
    return list;
}

/// Asks where the file leaves a choice. Throws Error and Cancelled.
Survey surveyAsChosen(QWidget* parent, const QString& path) {
    ReadOptions options{.instances = Instances::Guessed};
    Survey survey;
    const auto read = [&] {
        runWithProgress(parent, SourceCard::tr("Reading"),
                        [&](const Progress& progress) { survey = surveyPath(path, options, progress); });
        if (!survey.problem.isEmpty()) {
            throw Error(survey.problem);
        }
    };
    const auto ask = [&](const QString& question, const QStringList& choices) {
        bool answered = false;
        const QString answer = QInputDialog::getItem(parent, SourceCard::tr("Compare on a File"), question,
                                                     choices, 0, false, &answered);
        if (!answered) {
            throw Cancelled();
        }
        return choices.indexOf(answer);
    };
    read();
    if (survey.detection.mayBeInstance &&
        ask(SourceCard::tr("What are these numbers?"),
            {SourceCard::tr("Durations"), SourceCard::tr("An instance of classical bin packing")}) == 1) {
        options.instances = Instances::Preferred;
        read();
    }
    if (const QStringList names = survey.detection.parts; survey.reading.classic && names.size() > 1) {
        options.sheet = names[ask(SourceCard::tr("Which of its %1 instances?").arg(names.size()), names)];
        read();
    }
    return survey;
}

} // namespace

SourceCard::SourceCard(Study& study, const Document& document)
    : m_study(study), m_document(document), m_box(new QComboBox), m_form(new RecipeForm),
      m_story(noteLabel()) {
    addHeading(tr("Stream"))
        ->addWidget(actionButton(makeAction(this, tr("From a File…"), {},
                                            tr("Compare on a table, playlist or log, without importing it"),
                                            [this] { chooseFile(); })));
    m_box->setObjectName("source");
    m_box->setAccessibleName(tr("Stream"));
    m_box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    addChoices();
    setFocusProxy(m_box);
    m_story->setObjectName("story");
    m_story->setFont(scaledFont(font(), 0.9));
    m_story->setAlignment(Qt::AlignTop);

    auto* scroll = new QScrollArea;
    scroll->setAccessibleName(tr("About this stream"));
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setFocusPolicy(Qt::NoFocus);
    scroll->setBackgroundRole(QPalette::Base);
    scroll->setWidgetResizable(true);
    scroll->setWidget(m_story);
    m_story->setAutoFillBackground(false);
    column()->addWidget(m_box);
    column()->addWidget(m_form);
    column()->addWidget(scroll, 1);

    connect(m_box, &QComboBox::activated, this, &SourceCard::choose);
    connect(m_form, &RecipeForm::edited, this, &SourceCard::apply);
    connect(&document, &Document::changed, this, &SourceCard::followSchedule);
    connect(&study, &Study::compared, this, &SourceCard::tellStory);
}

void SourceCard::addChoices() {
    m_box->addItem(tr("The open schedule"), kSchedule);
    m_box->addItem(tr("Only what you type"), kTyped);
    std::optional<bool> amongRandom;
    for (const packing::Generator& generator : packing::generators()) {
        if (std::exchange(amongRandom, generator.isRandom()) != generator.isRandom()) {
            m_box->addItem(generator.isRandom() ? tr("Random streams") : tr("From the paper"));
            QStandardItem* heading =
                qobject_cast<QStandardItemModel*>(m_box->model())->item(m_box->count() - 1);
            heading->setFlags(Qt::NoItemFlags);
            heading->setFont(scaledFont(font(), 0.85, QFont::DemiBold));
            heading->setTextAlignment(Qt::AlignBottom);
            heading->setSizeHint({0, fontMetrics().height() * 3 / 2});
        }
        const QString title = paperWords(generator.title);
        m_box->addItem(generator.isRandom() ? tr("%1 (random)").arg(title) : title,
                       toQString(generator.name));
    }
    m_box->setMaxVisibleItems(m_box->count() + 1);
    m_box->view()->setMinimumWidth(m_box->view()->sizeHintForColumn(0) + 12);
}

void SourceCard::showEvent(QShowEvent* /*event*/) {
    if (!std::exchange(m_started, true)) {
        const bool isStream = !isBlank(m_document.schedule()) && !m_document.schedule().planned();
        m_box->setCurrentIndex(
            m_box->findData(isStream ? kSchedule : toQString(packing::generators().front().name)));
        choose();
    }
    followSchedule();
}

void SourceCard::showRecipe(const packing::Recipe& recipe) {
    m_box->setCurrentIndex(m_box->findData(toQString(recipe.generator().name)));
    settle(recipe);
}

void SourceCard::choose() {
    const QString entry = m_box->currentData().toString();
    settle(entry.startsWith(u'*') ? std::nullopt : std::optional(packing::Recipe(entry.toStdString())));
}

void SourceCard::chooseFile() {
    const QString path = QFileDialog::getOpenFileName(this, tr("Compare on a File"));
    if (path.isEmpty()) {
        return;
    }
    try {
        const Survey survey = surveyAsChosen(this, path);
        const Reading& reading = survey.reading;
        const QString instance = reading.classic ? survey.detection.part : QString();
        const QString name = QFileInfo(path).fileName();
        m_file = compare::subjectOf(
            reading.classic && survey.detection.parts.size() > 1 ? tr("%1, instance %2").arg(name, instance)
                                                                 : name,
            cutsOf(reading.cuts), reading.blockLength.value_or(m_document.schedule().settings.blockLength));
        m_fileKey = QFileInfo(path).canonicalFilePath() + u'\n' + instance;
        m_file.story = summaryOf(reading.cuts) + u'.';
        if (reading.classic) {
            compare::markClassic(m_file);
            m_file.story = tr("Read as an instance of classical bin packing, which has no kinds.");
        }
        if (!reading.skipped.isEmpty()) {
            m_file.story +=
                u' ' + tr("Rows skipped: %1, such as %2.")
                           .arg(QString::number(reading.skipped.size()), describe(reading.skipped.first()));
        }
    } catch (const Cancelled&) {
        return;
    } catch (const Error& error) {
        showError(this, tr("The file cannot be compared."), messageOf(error));
        return;
    }
    m_box->removeItem(m_box->findData(kFile));
    m_box->insertItem(1, m_file.title, kFile);
    m_box->setCurrentIndex(1);
    choose();
}

void SourceCard::settle(const std::optional<packing::Recipe>& recipe) {
    m_form->setRecipe(recipe, m_box);
    m_suggestion.reset();
    apply();
}

void SourceCard::apply() {
    const std::optional<packing::Recipe>& recipe = m_form->recipe();
    const QStringList victims = recipe ? toQStrings(recipe->victims()) : QStringList();
    if (std::exchange(m_suggestion, victims) != victims) {
        emit suggested(victims, recipe ? toQStrings(recipe->foils()) : QStringList());
    }
    m_schedule.reset();
    emit chosen(m_box->currentData() == kSchedule);
    if (recipe) {
        m_study.setSource([recipe] { return compare::subjectOf(*recipe, Study::kMostGenerated); },
                          toQString(recipe->text()));
    } else if (m_box->currentData() == kSchedule) {
        followSchedule();
    } else if (m_box->currentData() == kFile) {
        m_study.setSource([file = m_file] { return file; }, kFile + m_fileKey);
    } else {
        m_study.setSource(
            [] { return compare::subjectOf(tr("Your own stream"), {}, Duration(packing::kHour)); }, kTyped);
    }
}

void SourceCard::followSchedule() {
    if (isVisible() && m_box->currentData() == kSchedule && m_schedule != m_document.schedule()) {
        m_schedule = m_document.schedule();
        m_study.setSource([schedule = *m_schedule] { return compare::subjectOf(schedule); },
                          kSchedule + m_schedule->name, m_schedule->settings.seed);
    }
}

void SourceCard::tellStory() {
    const compare::Subject& subject = m_study.comparison().subject;
    QStringList paragraphs{subject.story};
    if (subject.recipe && !subject.recipe->generator().isRandom()) {
        paragraphs << tr("From the paper: %1.").arg(paperWords(subject.recipe->generator().source));
    }
    if (m_schedule) {
        paragraphs
            << tr("What is placed in %1, then what is waiting.").arg(m_schedule->name)
            << (m_schedule->rules == Rules()
                    ? QString()
                    : tr("Its station rules are left out here, so the schedule itself may need more blocks."))
            << tr("To see an algorithm at its worst, choose a stream from the paper above.");
    }
    if (m_study.hasTyped() || m_box->currentData() == kTyped) {
        paragraphs << tr("You are the adversary: watch the blocks, and send the item that suits them least.");
    }
    if (!subject.leftOut.isEmpty()) {
        const Unplaced& first = subject.leftOut.first();
        paragraphs << tr("Cuts left out: %1, such as %2, because %3.")
                          .arg(QString::number(subject.leftOut.size()), first.cut.title, first.reason);
    }
    paragraphs.removeAll(QString());
    const bool refused = !m_study.problem().isEmpty();
    m_story->setText(refused ? m_study.problem() : paragraphs.join("\n\n"));
    m_story->setTone(refused ? &Theme::bad : &Theme::text);
}

} // namespace hourblock
