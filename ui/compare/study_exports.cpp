#include "ui/compare/study_exports.h"

#include "core/formats/write/comparison/comparison_writers.h"
#include "core/model/text.h"
#include "ui/compare/boards/boards_painter.h"
#include "ui/compare/boards/boards_view.h"
#include "ui/compare/charts/chart_card.h"
#include "ui/compare/study.h"
#include "ui/compare/wording.h"
#include "ui/theme/shapes.h"

#include <QPainter>

namespace hourblock {
namespace {

QString origin(const compare::Subject& subject) {
    QStringList parts = subject.recipe ? originOf(*subject.recipe) : QStringList();
    parts << counted(subject.size(), Text::tr("%1 item"), Text::tr("%1 items"));
    return (parts + compare::briefingInWords(subject.briefing)).join(" · ");
}

QList<SaveChoice> tableFormats(const QString& title, const QString& baseName, const auto& result) {
    return {{Text::tr("%1 as CSV").arg(title), baseName + ".csv",
             [bytes = render(result, TableFormat::Csv)] { return bytes; }},
            {Text::tr("%1 as JSON").arg(title), baseName + ".json",
             [bytes = render(result, TableFormat::Json)] { return bytes; }}};
}

} // namespace

bool hasBoards(const Study& study) {
    return study.size() > 0 && !study.comparison().runs.empty();
}

Slide boardsSlide(const Study& study) {
    const compare::Subject& subject = study.comparison().subject;
    const QString shown = study.picked() >= 0
                              ? describeArrival(subject, study.picked())
                              : Text::tr("Each row is a block: white is a programme, black a commercial");
    return {.title = subject.title,
            .subtitle = origin(subject) + " · " + shown,
            .note =
                study.lit() != nullptr ? study.lit()->title + ": " + study.lit()->explanation : subject.story,
            .paint = [&study](QPainter& painter, const QRectF& area, const Theme& theme) {
                constexpr double kBoardsAtFullSize = 5;
                const double scale =
                    std::clamp(kBoardsAtFullSize / std::ssize(study.comparison().runs), 0.5, 1.0);
                painter.setFont(scaledFont(painter.font(), scale));
                const double line = painter.fontMetrics().height();
                const bool thinned = BoardsGeometry(study.comparison(), area, line, {}).stride() > 1;
                const QRectF room = area.adjusted(0, 0, 0, thinned ? -line : 0);
                const BoardsGeometry geometry(study.comparison(), room, line, {});
                paintBoards(painter, study, geometry, theme);
                if (thinned) {
                    paintText(painter, {room.bottomLeft(), area.bottomRight()},
                              Text::tr("Only 1 block in %1 is drawn.").arg(geometry.stride()), theme.text);
                }
            }};
}

QList<SaveChoice> boardChoices(const Study& study) {
    return hasBoards(study) ? slideChoices(Text::tr("Boards"), "boards", boardsSlide(study))
                            : QList<SaveChoice>();
}

QList<SaveChoice> chartChoices(const Study& study) {
    if (!whyNoChart(study).isEmpty()) {
        return {};
    }
    const compare::Subject& subject = study.comparison().subject;
    const Slide slide{.title = subject.title,
                      .subtitle = origin(subject) + " · " + Text::tr("Ratio to the lower bound"),
                      .paint = [&study](QPainter& painter, const QRectF& area, const Theme& theme) {
                          painter.setFont(scaledFont(painter.font(), 1.25));
                          paintChart(painter, area, study, theme);
                      }};
    const QList<SaveChoice> pictures = slideChoices(Text::tr("Chart"), "chart", slide);
    return study.wantsSpread() ? pictures + tableFormats(Text::tr("Seeds"), "seeds", *study.spread())
                               : pictures;
}

QList<SaveChoice> tableChoices(const Study& study) {
    return hasBoards(study) ? tableFormats(Text::tr("Table"), "table", study.comparison())
                            : QList<SaveChoice>();
}

} // namespace hourblock
