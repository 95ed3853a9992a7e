import { renderToStaticMarkup } from 'react-dom/server';
import type { ReportOrder, ReportWriter } from '../../src/protocol/report.ts';
import { comparisonPageOf } from '../comparison/report.tsx';
import debriefStyle from '../style/debrief.css?inline';
import reportStyle from '../style/report.css?inline';
import graphStyle from '../style/train-graph.css?inline';
import { drawingOf } from '../train-graph/drawing.ts';
import { GraphKey, GraphPicture } from '../train-graph/GraphPicture.tsx';
import { plotOf } from '../train-graph/plot.ts';
import { i18n, t } from '../wording/language.ts';
import { authorText, layoutTitle } from '../wording/lesson.ts';
import { DebriefView } from './DebriefView.tsx';
import { boxOf, mistakeTimes } from './period.ts';

// In pixels: an A4 page.
const WIDTH = 760;
const [LOWEST, PER_ROW, HIGHEST] = [280, 30, 900];

/** One HTML file in the desk's language, with no script and nothing external. */
export function reportOf({ debrief, layout, movements, trainee }: ReportOrder): string {
  const plot = plotOf(layout, movements);
  const rows = plot.axis.bands.flatMap((band) => band.rows).length;
  const size = { width: WIDTH, height: Math.min(Math.max(rows * PER_ROW, LOWEST), HIGHEST) };
  const title = `${t('debrief.title')}: ${authorText(debrief.title)}`;
  const graph = plot.booked.length + plot.actual.length + plot.tsrs.length > 0 && (
    <figure>
      <figcaption>
        <strong>{t('trainGraph.title')}</strong> <GraphKey />
      </figcaption>
      <GraphPicture
        drawing={drawingOf(plot, boxOf(debrief, plot), size, mistakeTimes(debrief))}
        label={t('trainGraph.description')}
      />
    </figure>
  );
  const page = renderToStaticMarkup(
    <html lang={i18n.language}>
      <head>
        <meta charSet="utf-8" />
        <meta httpEquiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <style>{debriefStyle + graphStyle + reportStyle}</style>
      </head>
      <body>
        <main>
          <h1>{title}</h1>
          <p>{[trainee, layoutTitle(layout), debrief.exercise].filter(Boolean).join(' · ')}</p>
          <DebriefView {...{ debrief, layout, movements, graph }} />
        </main>
        <footer>Hradlo · {t('desk.disclaimer')}</footer>
      </body>
    </html>,
  );
  return `<!doctype html>\n${page}\n`;
}

export const writeReport: ReportWriter['writeReport'] = async (order, language) => {
  await i18n.changeLanguage(language);
  return reportOf(order);
};

export const writeComparison: ReportWriter['writeComparison'] = async (comparison, language) => {
  await i18n.changeLanguage(language);
  return comparisonPageOf(comparison);
};
