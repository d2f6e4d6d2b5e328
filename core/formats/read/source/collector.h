#pragma once

#include "core/formats/read/reading.h"
#include "core/formats/read/source/source.h"
#include "core/formats/read/values/moments.h"
#include "core/model/error.h"

namespace hourblock::read {

/// The source is ambiguous, and nothing of it is read until the setting is given.
class Unsettled : public Error {
public:
    Unsettled(const QString& cause, Setting setting) : Error(cause), m_setting(setting) {}
    Setting setting() const { return m_setting; }

private:
    Setting m_setting;
};

/// When a show of a listing is on. One with a date and no weekdays is on once.
struct Showing {
    Moment start;
    QDate until;
    Weeks weeks;
    int line = 0;
};

/// Takes what a reader finds. Whatever holds for every format happens here: tidying, the kind of cuts that
/// state none, the limits, and the verdict on a source that gave nothing.
class Collector {
public:
    /// All three must outlive it. A copy is a point to which a reader can go back.
    Collector(const Source& source, const ReadOptions& options, const Progress& progress);

    const ReadOptions& options() const { return *m_options; }
    const Progress& progress() const { return *m_progress; }
    Detection& detection() { return m_survey.detection; }
    QList<Record>& cuts() { return m_survey.reading.cuts; }
    std::optional<Duration>& blockLength() { return m_survey.reading.blockLength; }
    bool& classic() { return m_survey.reading.classic; }

    /// What a cut is when nothing about it says.
    Kind usualKind() const { return m_usualKind; }

    /// Where the source's relative paths start; empty when it is no file.
    QString folder() const;

    /// `stated` is the kind that the source gives the cut, if it does. A kind with an origin is stated too.
    void add(Cut cut, std::optional<Kind> stated = std::nullopt, Shared<Terms> terms = {});

    /// The same for a cut with a start, which only a reading for a grid keeps.
    void addShow(Cut cut, Showing showing, std::optional<Kind> stated = std::nullopt);

    /// From now on, cuts that give no sign of their kind are commercials, for this reason.
    void expectCommercials(const QString& reason);

    /// A source with more rows that need a setting than cuts fails as a whole.
    void skip(int line, const QString& reason, std::optional<Setting> needs = std::nullopt);

    /// A line that is not meant as a cut, such as a total.
    void leaveOut(int line, QStringView text);

    /// For a row that is ordered for 0 plays.
    void leaveOutUnordered();
    void note(const QString& text);

    /// A note on one row, which still gives its cut.
    void warn(int line, const QString& text);

    qsizetype skippedCount() const { return m_survey.reading.skipped.size(); }

    /// Whether most rows wait for a setting.
    bool isUnsettled() const {
        return m_unsettledCount > 0 && m_unsettledCount >= m_survey.reading.cuts.size();
    }

    /// Cheap enough to call for every row. Throws Cancelled.
    void step(double fraction);

    /// Throws Error when there is no cut.
    Survey finish();

    /// The notes and skipped rows of a source that is not read for its cuts.
    Reading remarks();
    Survey fail(const QString& cause, std::optional<Setting> needs);

private:
    Kind guessKind(const Cut& cut, const Terms& terms);
    void settleKind(Cut& cut, std::optional<Kind> stated, const Terms& terms);
    void countRow();
    void describeDecoding();
    void sumUp();

    const Source* m_source;
    const ReadOptions* m_options;
    const Progress* m_progress;
    Survey m_survey;
    Kind m_usualKind;
    QString m_whyCommercials;
    QHash<QString, bool> m_commercialCategories;
    Shared<CutSource> m_lastSource;
    QStringList m_leftOut;
    qsizetype m_leftOutCount = 0;
    qsizetype m_unorderedCount = 0;
    qsizetype m_warningCount = 0;
    qsizetype m_unsettledCount = 0;
    QString m_firstUnsettled;
    Setting m_needed = Setting::Unit;
    qint64 m_steps = 0;
};

/// The place among `names` of the one that `choice` names or numbers from 1. Throws Error, listing them.
qsizetype indexOfChoice(const QStringList& names, const QString& choice, const QString& what);

} // namespace hourblock::read
