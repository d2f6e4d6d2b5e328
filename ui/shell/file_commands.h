#pragma once

#include "ui/common/background.h"
#include "ui/shell/samples.h"

#include <QAction>
#include <QMenu>

namespace hourblock {

class Document;

/// Opening, saving elsewhere and restoring stations, and the backups of the open one.
class FileCommands : public QObject {
    Q_OBJECT

public:
    FileCommands(Document& document, QWidget* window);

    /// The station that was open last time, samples aside, or else the default one in the user's data folder.
    void openUsual();

    /// Opens a station among the paths, and imports the rest.
    void openOrImport(const QStringList& paths);

    /// Leaves the open station for a sample, which is a station of its own.
    void trySample(Sample sample);

    /// False when there are edits that are not on disk and the user would rather stay.
    bool mayLeave();

    QAction* const newStation;
    QAction* const open;
    QMenu* const recent;
    QAction* const saveAs;
    QAction* const restore;
    QAction* const leaveSample;

private:
    bool openStation(const QString& path, bool create = false);
    void offerBackup(const QString& path, const QString& problem);
    QString askForNewPath(const QString& title, bool mayReplace);
    void saveElsewhere();
    void restoreBackup();
    void remember();
    void listRecent();
    void backUpQuietly();

    Document& m_document;
    QWidget* m_window;
    BackgroundJob<QString> m_backup;
};

QString defaultStationPath();

} // namespace hourblock
