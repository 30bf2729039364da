import type { View } from './view';

const modules = import.meta.glob<View>('./*/view.tsx', { eager: true, import: 'view' });

export const VIEWS: readonly View[] = Object.values(modules).sort((a, b) => a.order - b.order);
