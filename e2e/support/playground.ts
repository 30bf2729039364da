// Drives the page as a user does.
import { test as base, expect, type Locator, type Page } from '@playwright/test';

const COMPILE_TIMEOUT_MS = 120_000;

export class Playground {
  readonly root: Locator;
  readonly stdout: Locator;

  constructor(readonly page: Page) {
    this.root = page.locator('[data-run-state]');
    this.stdout = page.getByTestId('stdout');
  }

  /** Opens the page and waits for its first result. */
  async open(address = './'): Promise<void> {
    await this.page.goto(address);
    await this.expectState('done');
  }

  /** For a test that runs only examples: loading the compiler would just take the processor. */
  async withoutCompiler(): Promise<void> {
    await this.page.context().route('**/toolchain/*', () => undefined);
  }

  async expectState(state: string): Promise<void> {
    await expect(this.root).toHaveAttribute('data-run-state', state, {
      timeout: COMPILE_TIMEOUT_MS,
    });
  }

  /** Replaces the open file's text, by pasting. */
  async replaceCode(code: string): Promise<void> {
    await this.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await this.page.locator('.monaco-editor .view-lines').first().click();
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), code);
    await this.page.keyboard.press('ControlOrMeta+A');
    await this.page.keyboard.press('ControlOrMeta+V');
  }

  /** Presses Ctrl+Enter and waits for the run to end in `state`. */
  async run(state = 'done'): Promise<void> {
    await this.page.keyboard.press('ControlOrMeta+Enter');
    await this.expectState(state);
  }

  view(id: string): Locator {
    return this.page.locator(`[data-view="${id}"]`);
  }

  async openView(title: string): Promise<void> {
    await this.page.getByRole('tab', { name: title, exact: true }).click();
  }
}

/** Every test also fails on an uncaught error, and on a request to another origin. */
export const test = base.extend<{ playground: Playground }>({
  playground: async ({ page, baseURL }, provide) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
    page.context().on('request', (request) => {
      const { origin, protocol } = new URL(request.url());
      if (protocol.startsWith('http') && origin !== new URL(baseURL ?? '').origin)
        faults.push(request.url());
    });
    await provide(new Playground(page));
    expect(faults).toEqual([]);
  },
});

export { expect };
