import { type PointerEvent, type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { period } from '../text/dates';

export interface Line {
  name: string;
  /** One for each period, as decimal text. They become numbers only to be placed. */
  values: (string | null | undefined)[];
  style: 'main' | 'reference' | 'limit' | 'marks';
  /** Each value holds for its whole period. */
  stepped?: boolean;
  /** What to write beside each mark. */
  captions?: (string | undefined)[];
}

interface ChartProps {
  /** What it shows, for those who cannot see it. */
  label: string;
  periods: string[];
  lines: Line[];
  /** Values that the axis reaches whatever the lines do. */
  span?: number[];
  format(value: string): string;
  formatTick(value: string): string;
}

const HEIGHT = 216;
const MARGIN = { top: 18, right: 16, bottom: 24, left: 54 };

/** Lines over time. The legend reads out the period under the pointer, or the one reached with the arrow keys. */
export function Chart({ label, periods, span = [], format, formatTick, ...props }: ChartProps): ReactNode {
  const lines = props.lines.filter(({ values }) => values.some(Boolean));
  const [frame, width] = useWidth();
  const [pointed, setPointed] = useState<number>();
  const ticks = ticksFor([
    ...span,
    ...lines.flatMap(({ values }) => values.flatMap((value) => (value ? Number(value) : []))),
  ]);
  const [low = 0, high = 1] = [ticks[0], ticks.at(-1)];
  const slot = (width - MARGIN.left - MARGIN.right) / periods.length;
  const x = (index: number): number => MARGIN.left + slot * (index + 0.5);
  const y = (value: string | number): number =>
    MARGIN.top + ((high - Number(value)) / (high - low)) * (HEIGHT - MARGIN.top - MARGIN.bottom);
  const pathOf = ({ values, stepped }: Line): string =>
    values
      .map((value, index) => {
        if (!value) return '';
        const pen = values[index - 1] ? 'L' : 'M';
        return stepped ? `${pen}${x(index - 0.5)} ${y(value)}h${slot}` : `${pen}${x(index)} ${y(value)}h0`;
      })
      .join('');

  const latest = lines.find(({ style }) => style === 'main')?.values.findLastIndex(Boolean) ?? 0;
  const within = (index: number): number => Math.max(0, Math.min(periods.length - 1, index));
  const read = within(pointed ?? latest);
  const labelEvery = Math.ceil(84 / slot);
  const point = ({ clientX, currentTarget }: PointerEvent): void =>
    setPointed(Math.floor((clientX - currentTarget.getBoundingClientRect().left - MARGIN.left) / slot));
  return (
    <div className="chart" ref={frame}>
      <p className="legend" aria-live="polite">
        <strong>{period(periods[read] ?? '')}</strong>
        {lines.map(({ name, style, values }) => (
          <span key={name} className={style}>
            {name} {values[read] && <b>{format(values[read])}</b>}
          </span>
        ))}
      </p>
      <svg
        width={width}
        height={HEIGHT}
        role="img"
        aria-label={label}
        tabIndex={0}
        onPointerMove={point}
        onPointerLeave={() => setPointed(undefined)}
        onKeyDown={({ key }) => /^Arrow(Left|Right)$/.test(key) && setPointed(read + (key === 'ArrowLeft' ? -1 : 1))}
      >
        {ticks.map((tick) => (
          <g key={tick}>
            <path className="grid" d={`M${MARGIN.left} ${y(tick)}H${width - MARGIN.right}`} />
            <text x={MARGIN.left - 8} y={y(tick) + 4} textAnchor="end">
              {formatTick(tick.toFixed(8))}
            </text>
          </g>
        ))}
        {periods.map(
          (one, index) =>
            index % labelEvery === 0 &&
            x(index) < width - 28 && (
              <text key={one} x={x(index)} y={HEIGHT - 6} textAnchor="middle">
                {period(one)}
              </text>
            ),
        )}
        {pointed !== undefined && <path className="cursor" d={`M${x(read)} ${MARGIN.top}V${HEIGHT - MARGIN.bottom}`} />}
        {lines.map((line) => (
          <g key={line.name} className={line.style}>
            {line.style !== 'marks' && <path d={pathOf(line)} />}
            {line.values.map((value, index) => {
              const isMarked = line.style === 'marks' || (line.style === 'main' && index === read);
              if (!value || !isMarked) return null;
              return (
                <g key={index}>
                  <circle cx={x(index)} cy={y(value)} r={line.style === 'marks' ? 5 : 3} />
                  <text x={x(index) - 6} y={y(value) - 9} textAnchor="end">
                    {line.captions?.[index]}
                  </text>
                </g>
              );
            })}
          </g>
        ))}
      </svg>
    </div>
  );
}

/** About five round values that enclose all of these. */
function ticksFor(values: number[]): number[] {
  const [least, most] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const rough = (most - least || Math.abs(most) / 10 || 1) / 5;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((times) => times * unit >= rough) ?? 10);
  const first = Math.floor(least / step + 1e-9);
  const count = Math.max(2, Math.ceil(most / step - 1e-4) - first + 1);
  return Array.from({ length: count }, (_, index) => (first + index) * step);
}

function useWidth() {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(300);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.max(200, entry?.contentRect.width ?? 0)));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  return [frame, width] as const;
}
