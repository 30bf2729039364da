import { testCases } from './cases';

testCases('sipu');
