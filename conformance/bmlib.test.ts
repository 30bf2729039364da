import { testCases } from './cases';

testCases('bmlib');
