#pragma once

#include "core/formats/read/reading.h"
#include "core/model/text.h"

class QWidget;

namespace hourblock {

/// One thing being imported, with the user's choices for it and what they give.
struct ImportSource {
    QString name;
    QStringList paths; ///< One file or folder, or several audio files; none for pasted text.
    QByteArray pasted;
    ReadOptions options;
    Survey survey;

    QString mappingKey; ///< Names the header that it came with; empty when it has none.
    std::optional<Unit> guessedUnit;
    bool remembered = false;

    /// Reads it under its options. Throws only Cancelled.
    void read(const Progress& progress);

    /// Reads it as guessed, or with the choices that were last made for the same header.
    void readFirst(const Progress& progress);

    void rememberChoices() const;

    /// A reader's message about it, as a sentence without its name.
    QString sentence(const QString& message) const;
};

/// Runs `read` with progress and Cancel. False when it did not finish.
bool readWithProgress(QWidget* parent, const std::function<void(const Progress&)>& read,
                      const QString& title = Text::tr("Reading"));

/// A source for each path, except that audio files share one.
QList<ImportSource> sourcesFor(const QStringList& paths);

/// A reader's message for the window, which has fields where the command line has options.
QString withoutOptionNames(QString message);

} // namespace hourblock
