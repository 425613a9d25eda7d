import { Component, type ReactNode } from 'react';
import { t } from '../text/language';
import { Empty } from '../ui/states';

type Props = { screen: string; children: ReactNode };

/** Keeps a fault in one screen from blanking the whole console. React offers this only to classes. */
export class Crash extends Component<Props, { failed: boolean }> {
  state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  componentDidUpdate({ screen }: Props): void {
    if (this.state.failed && screen !== this.props.screen) this.setState({ failed: false });
  }

  render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    return (
      <Empty title={t('This screen could not be shown.', 'No se pudo mostrar esta pantalla.')}>
        <a href="#/">{t('Go to the portfolio', 'Ir a la cartera')}</a>
      </Empty>
    );
  }
}
