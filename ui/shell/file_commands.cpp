#include "ui/shell/file_commands.h"

#include "core/model/error.h"
#include "core/model/station.h"
#include "core/store/backups.h"
#include "ui/common/actions.h"
#include "ui/common/form_dialog.h"
#include "ui/common/labels.h"
#include "ui/document/document.h"
#include "ui/import/import_flow.h"

#include <QComboBox>
#include <QFileDialog>
#include <QSettings>
#include <QStandardPaths>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

constexpr int kRecentKept = 8;

QStringList recentPaths() {
    return QSettings().value("files/recent").toStringList();
}

QString stationFilter() {
    return FileCommands::tr("Hourblock stations (*.hourblock)");
}

QString timeOf(const Backup& backup) {
    return QLocale().toString(backup.made.toLocalTime(), u"ddd d MMM yyyy, HH:mm:ss");
}

/// Runs `action`, and shows what went wrong under `heading`.
bool orShowError(QWidget* window, const QString& heading, const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const Cancelled&) {
        return false;
    } catch (const Error& error) {
        showError(window, heading, messageOf(error));
        return false;
    }
}

} // namespace

QString defaultStationPath() {
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
           "/hourblock/station.hourblock";
}

FileCommands::FileCommands(Document& document, QWidget* window)
    : QObject(window),
      newStation(makeAction(
          this, tr("&New Station…"), QKeySequence::New, tr("Start an empty station in a file of its own"),
          [this] {
              if (const QString path = mayLeave() ? askForNewPath(tr("New Station"), false) : QString();
                  !path.isEmpty()) {
                  openStation(path, true);
              }
          })),
      open(makeAction(this, tr("&Open Station…"), QKeySequence::Open, tr("Open another station file"),
                      [this] {
                          if (const QString path = QFileDialog::getOpenFileName(
                                  m_window, tr("Open Station"), m_document.path(), stationFilter());
                              !path.isEmpty() && mayLeave()) {
                              openStation(path);
                          }
                      })),
      recent(new QMenu(tr("Open &Recent"), window)),
      saveAs(makeAction(this, tr("Save &As…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S,
                        tr("Go on in another file. Every edit is saved as you make it"),
                        [this] { saveElsewhere(); })),
      restore(makeAction(this, tr("Restore a &Backup…"), {}, tr("Bring back the station as it was earlier"),
                         [this] { restoreBackup(); })),
      leaveSample(makeAction(this, tr("Leave the Sample"), {}, tr("Go back to your own station"),
                             [this] {
                                 if (mayLeave()) {
                                     openUsual();
                                 }
                             })),
      m_document(document), m_window(window), m_backup([this](const QString& problem) {
          if (!problem.isEmpty()) {
              emit m_document.refused(tr("No backup was made. %1").arg(problem));
          }
      }) {
    connect(recent, &QMenu::aboutToShow, this, &FileCommands::listRecent);
    leaveSample->setVisible(false);
    connect(&document, &Document::changed, this,
            [this] { leaveSample->setVisible(isSample(m_document.path())); });
    auto* backups = new QTimer(this);
    connect(backups, &QTimer::timeout, this, &FileCommands::backUpQuietly);
    backups->start(5min);
}

void FileCommands::openUsual() {
    QStringList own = recentPaths();
    own.removeIf(isSample);
    const QString last = own.value(0);
    if (QFileInfo::exists(last) && openStation(last)) {
        return;
    }
    const bool alreadyRefused = last == defaultStationPath() && QFileInfo::exists(last);
    if ((m_document.path().isEmpty() || isSample(m_document.path())) && !alreadyRefused) {
        QDir().mkpath(QFileInfo(defaultStationPath()).path());
        openStation(defaultStationPath(), true);
    }
    if (!last.isEmpty() && !QFileInfo::exists(last)) {
        emit m_document.refused(tr("%1, which was open last time, is not there now.").arg(last));
    }
}

void FileCommands::openOrImport(const QStringList& paths) {
    QStringList inputs;
    for (const QString& path : paths) {
        if (!isStationFile(path)) {
            inputs << path;
        } else if (mayLeave()) {
            openStation(path, !QFileInfo::exists(path));
        }
    }
    if (m_document.path().isEmpty() && m_document.saveProblem().isEmpty()) {
        openUsual();
    }
    if (!inputs.isEmpty()) {
        importPaths(m_document, m_window, inputs);
    }
}

void FileCommands::trySample(Sample sample) {
    if (mayLeave() &&
        orShowError(m_window, tr("The sample was not opened."), [&] { openSample(m_document, sample); })) {
        remember();
    }
}

bool FileCommands::mayLeave() {
    remember();
    return m_document.saveProblem().isEmpty() ||
           confirm(m_window,
                   tr("Your latest edits are not saved.\n\n%1\n\nFile ▸ Save As keeps them.")
                       .arg(m_document.saveProblem()),
                   tr("Discard Them"));
}

bool FileCommands::openStation(const QString& path, bool create) {
    try {
        m_document.open(path, create ? StationFile::IfMissing::Create : StationFile::IfMissing::Fail);
    } catch (const Cancelled&) {
        return false;
    } catch (const Error& error) {
        offerBackup(path, messageOf(error));
        return false;
    }
    m_document.showSchedule(
        indexOfSchedule(m_document.station(),
                        QSettings().value("files/schedules").toMap().value(m_document.path()).toString()));
    remember();
    backUpQuietly();
    return true;
}

void FileCommands::offerBackup(const QString& path, const QString& problem) {
    const QList<Backup> backups = backupsOf(path);
    if (backups.isEmpty()) {
        showError(m_window, tr("The station was not opened."), problem);
    } else if (confirm(m_window, tr("%1\n\nThere is a backup from %2.").arg(problem, timeOf(backups.first())),
                       tr("Open a Copy of the Backup"))) {
        const QFileInfo original(path);
        const QString copy =
            original.dir().filePath(tr("%1 restored %2.hourblock")
                                        .arg(original.completeBaseName(),
                                             QDateTime::currentDateTime().toString(u"yyyy-MM-dd HHmmss")));
        if (QFile::copy(backups.first().path, copy)) {
            openStation(copy);
        } else {
            showError(m_window, tr("The backup was not copied."), tr("Cannot write %1.").arg(copy));
        }
    }
}

QString FileCommands::askForNewPath(const QString& title, bool mayReplace) {
    const QString documents = QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation);
    QFileDialog dialog(m_window, title, QDir(documents).exists() ? documents : QDir::homePath(),
                       stationFilter());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix("hourblock");
    dialog.setOption(QFileDialog::DontConfirmOverwrite, !mayReplace);
    QString path = dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
    if (!mayReplace && QFileInfo::exists(path)) {
        showError(m_window, tr("No station was made."),
                  tr("%1 is there already. Open it, or choose another name.").arg(path));
        return {};
    }
    return path;
}

void FileCommands::saveElsewhere() {
    const QString path = askForNewPath(tr("Save As"), true);
    if (!path.isEmpty() &&
        orShowError(m_window, tr("The station was not saved."), [&] { m_document.saveAs(path); })) {
        remember();
    }
}

void FileCommands::restoreBackup() {
    const QList<Backup> backups = backupsOf(m_document.path());
    if (backups.isEmpty()) {
        showError(m_window, tr("This station has no backup yet."),
                  tr("One is made when it is opened, and every hour while it changes."));
        return;
    }
    FormDialog dialog(m_window, tr("Restore a Backup"), tr("Restore"));
    auto* choice = new QComboBox;
    for (const Backup& backup : backups) {
        choice->addItem(timeOf(backup), backup.path);
    }
    dialog.addField(tr("&Made on"), choice);
    dialog.addNote(
        tr("The library and every schedule become as they were then. Undo brings the present ones back."));
    dialog.run([&] { m_document.restoreFrom(choice->currentData().toString()); });
}

void FileCommands::remember() {
    if (m_document.path().isEmpty()) {
        return;
    }
    QVariantMap shown = QSettings().value("files/schedules").toMap();
    shown[m_document.path()] = m_document.schedule().name;
    QSettings().setValue("files/schedules", shown);

    QStringList paths = recentPaths();
    paths.removeAll(m_document.path());
    // One sample is enough, and more would push the user's own stations off the list.
    paths.removeIf(isSample);
    paths.prepend(m_document.path());
    QSettings().setValue("files/recent", paths.mid(0, kRecentKept));
}

void FileCommands::listRecent() {
    recent->clear();
    for (const QString& path : recentPaths()) {
        recent
            ->addAction(plainMenuText(QDir::toNativeSeparators(path)), this,
                        [this, path] {
                            if (mayLeave()) {
                                openStation(path);
                            }
                        })
            ->setEnabled(path != m_document.path());
    }
}

void FileCommands::backUpQuietly() {
    if (m_document.path().isEmpty() || isBlank(m_document.station())) {
        return;
    }
    m_backup.start([path = m_document.path()](const Progress&) {
        try {
            backUpIfDue(path);
            return QString();
        } catch (const Error& error) {
            return messageOf(error);
        }
    });
}

} // namespace hourblock
